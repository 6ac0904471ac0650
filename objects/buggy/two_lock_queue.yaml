# Wrong on purpose: deq() reads `head` before it has the lock, so two calls can take the same item.
object: buggy_two_lock_queue
spec: queue

types:
  Node:
    item: value
    next: Node

shared:
  head: Node = new Node()
  tail: Node = head
  head_locked, tail_locked: bool

local:
  node, first, last, next: Node
  x: value

methods:
  enq(v): |
    E1: node := new Node(item = v)
    E2: if not cas(tail_locked, false, true) { goto E2 }
    E3: last := tail
    E4: last.next := node
    E5: tail := node
    E6: tail_locked := false
    E7: return
  deq(): |
    D1: first := head       # the bug
    D2: if not cas(head_locked, false, true) { goto D2 }
    D3: next := first.next
        if next != null {
          D4: x := next.item
          D5: head := next
        }
    D6: head_locked := false
    D7: return x
