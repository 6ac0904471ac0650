# A sorted list whose writers share one lock. contains() takes none, and may walk through unlinked nodes.
object: read_mostly_list
spec: set

types:
  Node: {key: int, next: Node}

shared:
  first: Node = new Node()
  writing: lock

local:
  k: int
  prev, here: Node
  found: bool

methods:
  add(k): |
    A1: seek()
    A2: if not found { prev.next := new Node(key = k, next = here) }
    A3: unlock(writing)
    A4: return not found
  remove(k): |
    R1: seek()
    R2: if found { prev.next := here.next }
    R3: unlock(writing)
    R4: return found
  contains(k): |
    C1: here := first.next
    C2: while here != null and here.key < k { here := here.next }
    C3: found := here != null and here.key == k
    C4: return found

procedures:
  seek(): |
    S1: lock(writing)
        prev := first
        here := prev.next
    S2: while here != null and here.key < k { prev := here; here := here.next }
    S3: found := here != null and here.key == k
        return
