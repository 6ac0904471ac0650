object: mod_ring
spec: bounded_queue
constants:
  capacity: int = 2 where capacity >= 1
shared:
  guard: lock
  cell: array[capacity, value]
  put, take, size: int
local:
  x: value
methods:
  enq(v): |
    E1: lock(guard)
    E2: if size == capacity { unlock(guard); return false }
    E3: cell[put] := v
    E4: put := (put + 1) % capacity
    E5: size := size + 1
    E6: unlock(guard); return true
  deq(): |
    D1: lock(guard)
    D2: if size == 0 { unlock(guard); return none }
    D3: x := cell[take]
    D4: take := (take + 1) % capacity
    D5: size := size - 1
    D6: unlock(guard)
    D7: return x
