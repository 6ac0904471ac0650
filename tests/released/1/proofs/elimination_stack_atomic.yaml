# The elimination stack is strongly linearizable. On the list it is Treiber's stack. When two operations meet, the
# compare-and-swap at E5 takes effect for both: first the push, then the pop. The other process learns of it later.
claim: s <= a

objects:
  s: ../objects/elimination_stack.yaml
  a: atomic(stack)

include: parts/linked_stack.yaml

define:
  preparing(p): s.pc[p] in {P2..P5.E6}
  helped(p): s.posted(p) and s.location[p] != s.mine[p]

control: >
  P1..P5 => push.run with v; P6 => push.done;
  Q1..Q6 => pop.run; Q7 => pop.done with result = s.location[self].item; Q8, Q9 => pop.done with result = s.x

relation:
  at P4: s.node.next == s.seen
  at Q3..Q5: s.seen in pushed
  at Q4, Q5: s.below == s.seen.next
  at Q5: s.x == s.seen.item
  at P5.E1..P5.E6:
    push_waits: if helped(self) then a.pc[self] == push.done else a.pc[self] == push.run and a.v == s.v
  at Q6.E1..Q6.E6:
    pop_waits: >
      if helped(self) then a.pc[self] == pop.done and a.result == s.location[self].item else a.pc[self] == pop.run

steps:
  P4: if s.pc[self] == P6 { push_node() }
  Q2, Q5: if s.pc[self] == Q9 { step pop.run }
  P5.E5: if s.pc[self] == P6 { step push.run; step pop.run by s.partner[self] }
  Q6.E5: if s.pc[self] == Q9 { step push.run by s.partner[self]; step pop.run }
