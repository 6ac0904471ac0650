# The two-lock queue of Michael and Scott (1996). The first node is a dummy, so an enq() and a deq() share no lock.
object: two_lock_queue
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
    D1: if not cas(head_locked, false, true) { goto D1 }
    D2: first := head
    D3: next := first.next
        if next != null {
          D4: x := next.item
          D5: head := next
        }
    D6: head_locked := false
    D7: return x

invariants:
  ends: head != null and tail != null
  at E2..E5: node != null
  at E3..E6: tail_locked and forall q. pc[q] in {E3..E6} => q == self
  at E4: last == tail
  at D2..D6: head_locked and forall q. pc[q] in {D2..D6} => q == self
  at D3: first == head
  at D4, D5: next != null
