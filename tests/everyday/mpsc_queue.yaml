object: mpsc_queue
spec: blocking_queue
roles:
  consumer: deq
types:
  Node:
    item: value
    next: Node
shared:
  out: Node = new Node()
  back: Node = out
local:
  n, prev: Node
  x: value
methods:
  enq(v): |
    E1: n := new Node(item = v)
    E2: prev := swap(back, n)
    E3: prev.next := n
    E4: return
  deq(): |
    D1: n := out.next
        if n == null { goto D1 }
    D2: x := n.item
    D3: out := n
    D4: return x
