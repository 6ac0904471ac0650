object: coarse_list_set
spec: set
types:
  Node:
    key: int
    next: Node
shared:
  head: Node = new Node()
  guard: lock
local:
  k: int
  pred, curr: Node
  found: bool
procedures:
  find(): |
    F1: lock(guard)
    F2: pred := head; curr := head.next
    F3: while curr != null and curr.key < k { pred := curr; curr := curr.next }
    F4: found := curr != null and curr.key == k
        return
methods:
  add(k): |
    A1: find()
    A2: if not found { pred.next := new Node(key = k, next = curr) }
    A3: unlock(guard)
    A4: return not found
  remove(k): |
    R1: find()
    R2: if found { pred.next := curr.next }
    R3: unlock(guard)
    R4: return found
  contains(k): |
    C1: find()
    C2: unlock(guard)
    C3: return found
