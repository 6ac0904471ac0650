object: spin_lock_counter
shared:
  n: int
  locked: bool
local:
  r: int
  taken: bool
methods:
  inc(): |
    S1: taken := swap(locked, true)
        if taken { goto S1 }
    S2: r := n
    S3: n := r + 1
    S4: locked := false
    S5: return r
