object: cow_set
spec: set
types:
  Version:
    keys: set[int]
shared:
  current: Version = new Version()
local:
  k: int
  seen, made: Version
methods:
  add(k): |
    A1: seen := current
    A2: if k in seen.keys { return false }
    A3: made := new Version(keys = seen.keys + {k})
    A4: if cas(current, seen, made) { return true }
        goto A1
  remove(k): |
    R1: seen := current
    R2: if k not in seen.keys { return false }
    R3: made := new Version(keys = seen.keys - {k})
    R4: if cas(current, seen, made) { return true }
        goto R1
  contains(k): |
    C1: seen := current
    C2: skip; return k in seen.keys
