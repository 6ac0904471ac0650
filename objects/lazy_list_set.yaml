# The lazy list of Heller, Herlihy, Luchangco, Moir, Scherer and Shavit (2005): a sorted list between two sentinels.
# An update searches without locks, locks two nodes and validates them. contains() takes no lock.
# A key never changes, so reading it is no step.
object: lazy_list_set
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
  valid, answer: bool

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
  # Ends with pred and curr locked, adjacent and in the list, and k after pred's key and not after curr's.
  locate(): |
    L1: pred := head
        curr := pred.next
    L2: while below(curr, k) { pred := curr; curr := curr.next }
    L3: if not cas(pred.locked, false, true) { goto L3 }
    L4: if not cas(curr.locked, false, true) { goto L4 }
    L5: valid := not pred.marked
    L6: valid := valid and not curr.marked
    L7: if valid and pred.next == curr { return }
    L8: unlock()
        goto L1
  unlock(): |
    U1: curr.locked := false
    U2: pred.locked := false
        return

invariants:
  sentinels: head != null and tail != null and head != tail
  ends_at_tail: forall n in Node. allocated(n) and n != tail => n.next != null
  at L2..L8, U1, U2, A2, A3, R2..R5: pred != null and curr != null
  at R2, R3: curr != tail
  at R4: succ != null
  at C2, C3: curr != null
