object: locked_deque
spec: deque
shared:
  guard: lock
  cell: map[int, value]
  lo, hi: int
local:
  x: value
methods:
  push_left(v): |
    A1: lock(guard)
    A2: cell[lo - 1] := v
    A3: lo := lo - 1
    A4: unlock(guard)
    A5: return
  push_right(v): |
    B1: lock(guard)
    B2: cell[hi] := v
    B3: hi := hi + 1
    B4: unlock(guard)
    B5: return
  pop_left(): |
    C1: lock(guard)
    C2: if lo == hi { unlock(guard); return none }
    C3: x := cell[lo]
    C4: lo := lo + 1
    C5: unlock(guard)
    C6: return x
  pop_right(): |
    D1: lock(guard)
    D2: if lo == hi { unlock(guard); return none }
    D3: hi := hi - 1
    D4: x := cell[hi]
    D5: unlock(guard)
    D6: return x
