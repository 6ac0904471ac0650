object: big_ring
spec: bounded_queue(capacity = 16)
shared:
  guard: lock
  cell: array[16, value]
  first, used: int
local:
  x: value
methods:
  enq(v): |
    E1: lock(guard)
    E2: if used == 16 { unlock(guard); return false }
    E3: cell[(first + used) % 16] := v; used := used + 1
    E5: unlock(guard); return true
  deq(): |
    D1: lock(guard)
    D2: if used == 0 { unlock(guard); return none }
    D3: x := cell[first]; first := (first + 1) % 16; used := used - 1
    D5: unlock(guard)
    D6: return x
