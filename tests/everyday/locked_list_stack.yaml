object: locked_list_stack
spec: stack
types:
  Node:
    item: value
    below: Node
shared:
  first: Node
  guard: lock
local:
  n: Node
  x: value
methods:
  push(v): |
    P1: n := new Node()
    P2: n.item := v
    P3: lock(guard)
    P4: n.below := first
    P5: first := n
    P6: unlock(guard)
    P7: return
  pop(): |
    Q1: lock(guard)
    Q2: n := first
    Q3: if n == null { unlock(guard); return none }
    Q4: first := n.below
    Q5: unlock(guard)
    Q6: x := n.item
    Q7: return x
