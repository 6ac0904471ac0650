object: striped_map
spec: map
shared:
  table: map[int, map[int, value]]
  guard: array[2, lock]
local:
  k, b: int
  x: value
methods:
  put(k, v): |
    P1: b := k % 2
    P2: lock(guard[b])
    P3: x := table[b, k]
    P4: table[b, k] := v
    P5: unlock(guard[b])
    P6: return x
  get(k): |
    G1: x := table[k % 2, k]
    G2: return x
  remove(k): |
    R1: lock(guard[k % 2])
    R2: x := table[k % 2, k]
    R3: table[k % 2, k] := none
    R4: unlock(guard[k % 2])
    R5: return x
