object: sentinel_stack
spec: stack
types:
  Node:
    item: value
    below: Node
shared:
  root: Node = new Node()
local:
  n, seen: Node
  x: value
methods:
  push(v): |
    P1: seen := root.below
    P2: n := new Node(item = v, below = seen)
    P3: if not cas(root.below, seen, n) { goto P1 }
    P4: return
  pop(): |
    Q1: seen := root.below
        if seen == null { return none }
    Q2: n := seen.below
    Q3: if not cas(root.below, seen, n) { goto Q1 }
    Q4: skip; return seen.item
