# A least upper bound is above its parts. It decides for hwq at the first call, and then runs it step for step.
claim: h <= u

objects:
  h: ../objects/hwq.yaml
  u: lub(../objects/hwq.yaml, ../objects/tsq.yaml)

control: |
  E1 => left.E1 with left.v = h.v
  E2 => left.E2 with left.v = h.v, left.i = h.i
  E3 => left.E3
  D1 => left.D1
  D2 => left.D2 with left.l = h.l
  D3 => left.D3 with left.l = h.l, left.j = h.j
  D4 => left.D4 with left.x = h.x

relation:
  never_right: u.choice != right
  same_array: u.left.X == h.X and u.left.Q == h.Q

steps:
  enq, deq: |
    step test
    if u.pc[self] == decide { step decide with side = left }
    step reread
    step call_left
  E1: step left.E1
  E2: step left.E2
  E3: step left.E3
  D1: step left.D1
  D2: step left.D2
  D3: step left.D3
  D4: step left.D4
