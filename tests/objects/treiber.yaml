object: treiber
spec: stack
types:
  Node:
    item: value
    next: Node
shared:
  head: Node
local:
  node, seen, rest: Node
  x: value
  done: bool
methods:
  push(v): |
    U1: node := new Node(item = v)
    U2: seen := head
    U3: node.next := seen
    U4: done := cas(head, seen, node)
        if not done { goto U2 }
    U5: return
  pop(): |
    O1: seen := head
        if seen == null { goto O5 }
    O2: rest := seen.next
    O3: done := cas(head, seen, rest)
        if not done { goto O1 }
    O4: x := seen.item
    O5: return x
