# Wrong on purpose: deq() moves `head` by a write, trusting the check at D4, so two calls can take the same item.
object: buggy_ms_queue
spec: queue

types:
  Node:
    item: value
    next: Node

shared:
  head: Node = new Node()
  tail: Node = head

local:
  node, first, last, next: Node
  x: value

methods:
  enq(v): |
    E1: node := new Node(item = v)
    E2: last := tail
    E3: next := last.next
    E4: if last != tail { goto E2 }
        if next != null {
          E5: cas(tail, last, next)
              goto E2
        }
    E6: if not cas(last.next, null, node) { goto E2 }
    E7: cas(tail, last, node)
    E8: return
  deq(): |
    D1: first := head
    D2: last := tail
    D3: next := first.next
    D4: if first != head { goto D1 }
        if first == last {
          if next == null { x := none; goto D8 }
          D5: cas(tail, last, next)
              goto D1
        }
    D6: x := next.item
    D7: head := next        # the bug
    D8: return x
