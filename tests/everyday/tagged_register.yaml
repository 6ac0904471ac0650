object: tagged_register
spec: cas_register
shared:
  cell: (int, int)
local:
  v, expected: int
  seen: (int, int)
methods:
  write(v): |
    W1: seen := cell
    W2: if not cas(cell, seen, (v, seen.1 + 1)) { goto W1 }
    W3: return
  read(): |
    R1: seen := cell
    R2: return seen.0
  cas(expected, v): |
    C1: seen := cell
    C2: if seen.0 != expected { return false }
    C3: if cas(cell, seen, (v, seen.1 + 1)) { return true }
        goto C1
