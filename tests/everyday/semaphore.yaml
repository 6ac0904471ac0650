object: semaphore
spec: specs/sem.yaml
constants:
  permits: int = 2 where permits >= 1
shared:
  free: int = permits
local:
  s: int
methods:
  try_acquire(): |
    A1: s := free
    A2: if s == 0 { return false }
    A3: if cas(free, s, s - 1) { return true }
        goto A1
  release(): |
    R1: s := free
    R2: if s == permits { return false }
    R3: if cas(free, s, s + 1) { return true }
        goto R1
