object: locked_ring
spec: bounded_queue
constants:
  capacity: int = 2 where capacity >= 1
shared:
  cell: array[capacity, value]
  first, used: int
  guard: lock
local:
  x: value
define:
  wrap(i): if i < capacity then i else i - capacity
methods:
  enq(v): |
    E1: lock(guard)
    E2: if used == capacity { unlock(guard); return false }
    E3: cell[wrap(first + used)] := v
    E4: used := used + 1
    E5: unlock(guard); return true
  deq(): |
    D1: lock(guard)
    D2: if used == 0 { unlock(guard); return none }
    D3: x := cell[first]
    D4: first := wrap(first + 1); used := used - 1
    D5: unlock(guard)
    D6: return x
