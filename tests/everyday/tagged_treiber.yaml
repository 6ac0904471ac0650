object: tagged_treiber
spec: stack
types:
  Node:
    item: value
    below: Node
shared:
  head: (Node, int)
local:
  n, rest: Node
  seen: (Node, int)
  x: value
methods:
  push(v): |
    P1: n := new Node(item = v)
    P2: seen := head
    P3: n.below := seen.0
    P4: if not cas(head, seen, (n, seen.1 + 1)) { goto P2 }
    P5: return
  pop(): |
    Q1: seen := head
    Q2: if seen.0 == null { return none }
    Q3: rest := seen.0.below
    Q4: if not cas(head, seen, (rest, seen.1 + 1)) { goto Q1 }
    Q5: x := seen.0.item
    Q6: return x
