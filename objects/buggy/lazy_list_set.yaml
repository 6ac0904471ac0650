# Wrong on purpose: the validation does not look at the marks, so an update can work on nodes that were removed.
object: buggy_lazy_list_set
spec: set

types:
  Node:
    key: int
    next: Node
    marked, locked: bool

shared:
  tail: Node = new Node()
  head: Node = new Node(next = tail)

local:
  k: int
  pred, curr, succ: Node
  answer: bool

define:
  below(n, key): n != tail and n.key < key
  holds(n, key): n != tail and n.key == key

methods:
  add(k): |
    A1: locate()
        answer := not holds(curr, k)
        if answer {
          A2: pred.next := new Node(key = k, next = curr)
        }
    A3: unlock()
    A4: return answer
  remove(k): |
    R1: locate()
        answer := holds(curr, k)
        if answer {
          R2: curr.marked := true
          R3: succ := curr.next
          R4: pred.next := succ
        }
    R5: unlock()
    R6: return answer
  contains(k): |
    C1: curr := head.next
    C2: while below(curr, k) { curr := curr.next }
    C3: answer := holds(curr, k) and not curr.marked
    C4: return answer

procedures:
  locate(): |
    L1: pred := head
        curr := pred.next
    L2: while below(curr, k) { pred := curr; curr := curr.next }
    L3: if not cas(pred.locked, false, true) { goto L3 }
    L4: if not cas(curr.locked, false, true) { goto L4 }
    L7: if pred.next == curr { return }     # the bug
    L8: unlock()
        goto L1
  unlock(): |
    U1: curr.locked := false
    U2: pred.locked := false
        return
