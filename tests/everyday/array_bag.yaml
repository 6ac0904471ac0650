object: array_bag
spec: bag
shared:
  guard: lock
  cell: map[int, value]
  size: int
local:
  x: value
methods:
  add(v): |
    A1: lock(guard)
    A2: cell[size] := v
    A3: size := size + 1
    A4: unlock(guard)
    A5: return
  take(): |
    T1: lock(guard)
    T2: if size == 0 { unlock(guard); return none }
    T3: x := cell[size - 1]
    T4: size := size - 1
    T5: unlock(guard)
    T6: return x
