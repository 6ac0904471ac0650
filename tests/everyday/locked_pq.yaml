object: locked_pq
spec: priority_queue
shared:
  guard: lock
  bucket: map[int, int]
local:
  k, c: int
  r: optional[int]
methods:
  insert(k): |
    I1: lock(guard)
    I2: c := bucket[k]
    I3: bucket[k] := c + 1
    I4: unlock(guard)
    I5: return
  remove_min(): |
    R1: lock(guard)
    R2: if forall j in int. bucket[j] <= 0 { r := none; goto R4 }
        choose m in int where bucket[m] > 0 and forall j in int. bucket[j] > 0 => m <= j
        r := m
    R3: bucket[r.value] := bucket[r.value] - 1
    R4: unlock(guard)
    R5: return r
