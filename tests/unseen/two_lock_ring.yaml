object: two_lock_ring
spec: bounded_queue
constants:
  capacity: int = 2 where capacity >= 1
shared:
  cell: array[capacity, value]
  added, taken: int
  adding, taking: lock
local:
  x: value
methods:
  enq(v): |
    E1: lock(adding)
    E2: if added == taken + capacity { unlock(adding); return false }
    E3: cell[added % capacity] := v
    E4: added := added + 1
    E5: unlock(adding); return true
  deq(): |
    D1: lock(taking)
    D2: if taken == added { unlock(taking); return none }
    D3: x := cell[taken % capacity]
    D4: taken := taken + 1
    D5: unlock(taking)
    D6: return x
