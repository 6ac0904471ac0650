# A sorted list with hand-over-hand locking, in which each lock is a flag that is set by a compare-and-swap.
object: flagged_list
spec: set

types:
  Node:
    key: int
    next: Node
    busy: bool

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
    A3: release()
    A4: return answer
  remove(k): |
    R1: locate()
        answer := holds(curr, k)
        if answer {
          R2: succ := curr.next
          R3: pred.next := succ
        }
    R4: release()
    R5: return answer
  contains(k): |
    C1: locate()
        answer := holds(curr, k)
    C2: release()
    C3: return answer

procedures:
  # Ends with pred and curr locked and adjacent, and k after pred's key and not after curr's.
  locate(): |
    L1: pred := head
    L0: if not cas(pred.busy, false, true) { goto L0 }
    L2: curr := pred.next
    L3: if not cas(curr.busy, false, true) { goto L3 }
        if not below(curr, k) { return }
    L4: pred.busy := false
        pred := curr
        goto L2
  release(): |
    U1: curr.busy := false
    U2: pred.busy := false
        return

