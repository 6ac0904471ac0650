# A greatest lower bound is below its parts. hwq copies the steps of the left part, and waits at its return
# until the right part has agreed.
claim: g <= h

objects:
  g: glb(../objects/hwq.yaml, ../objects/tsq.yaml)
  h: ../objects/hwq.yaml

control: enq.call_left => E1 with v; deq.call_left => D1

relation:
  same_array: g.left.X == h.X and g.left.Q == h.Q
  at enq.call_right..right.TE4:
    in_enq: g.left.pc in {idle, E1..E3}
    has_returned: g.left.pc == idle => h.pc == E3
  at deq.call_right..right.TD4:
    in_deq: g.left.pc in {idle, D1..D4}
    has_returned: g.left.pc == idle => h.pc == D4 and h.x == g.left_result
  at compare, done: g.left.pc == idle
  at idle, call_left: g.left.pc == idle
  at left.E1..left.E3, left.D1..left.D4: g.left.pc == part(g.pc)
  same_label: forall p. g.left.pc[p] != idle => g.left.pc[p] == h.pc[p]
  same_locals: >
    forall p. (g.left.pc[p] in {E1, E2} => g.left.v[p] == h.v[p]) and (g.left.pc[p] == E2 => g.left.i[p] == h.i[p])
      and (g.left.pc[p] in {D2, D3} => g.left.l[p] == h.l[p]) and (g.left.pc[p] == D3 => g.left.j[p] == h.j[p])
      and (g.left.pc[p] == D4 => g.left.x[p] == h.x[p])

define:
  part(l): >
    if l == left.E1 then E1 else if l == left.E2 then E2 else if l == left.E3 then E3
    else if l == left.D1 then D1 else if l == left.D2 then D2 else if l == left.D3 then D3 else D4

steps:
  left.E1: step E1
  left.E2: step E2
  left.D1: step D1
  left.D2: step D2
  left.D3: step D3
