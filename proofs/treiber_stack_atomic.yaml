# Treiber's stack is strongly linearizable. An operation takes effect at its compare-and-swap that succeeds,
# or when pop() reads null.
claim: s <= a

objects:
  s: ../objects/treiber_stack.yaml
  a: atomic(stack)

include: parts/linked_stack.yaml

define:
  preparing(p): s.pc[p] in {P2..P4}

control: P1..P4 => push.run with v; P5 => push.done; Q1..Q4 => pop.run; Q5 => pop.done with result = s.x

relation:
  at P4: s.node.next == s.seen
  at Q2..Q4: s.seen in pushed
  at Q3, Q4: s.below == s.seen.next
  at Q4: s.x == s.seen.item

steps:
  P4: if s.pc[self] == P5 { push_node() }
  Q1, Q4: if s.pc[self] == Q5 { step pop.run }
