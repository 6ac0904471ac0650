# The lock-free queue of Michael and Scott (1996). The first node is a dummy. `tail` may lag one node behind, and
# whoever sees that moves it on. Nodes are never reused, so the pointers need no counters.
object: ms_queue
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
    D7: if not cas(head, first, next) { goto D1 }
    D8: return x

define:
  passed(n): n.next != null and n != tail       # by `tail`
  reached(n): n == tail or passed(n)
  linked(n): n != null and (reached(n) or n == tail.next)

invariants:
  tail_lags_by_one: tail != null and tail.next.next == null
  head_behind_tail: reached(head)
  passed_leads_to_reached: forall n. passed(n) => reached(n.next)
  at E2..E6:
    own_node: node != null and not linked(node) and forall q. pc[q] in {E2..E6} and node[q] == node => q == self
  at E3..E6: reached(last)
  at E4: next == null or next == last.next
  at E5, D5: next != null and next == last.next
  at E7: node != null and node == last.next
  at D2: reached(first)
  at D3: reached(first) and (first != last => passed(first))
  at D4: (first != last => passed(first) and next != null) and (next == null or next == first.next)
  at D6, D7: passed(first) and next == first.next
