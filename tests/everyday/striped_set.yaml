object: striped_set
spec: set
shared:
  present, busy: set[int]
local:
  k: int
  was: bool
methods:
  add(k): |
    A1: if not cas(busy[k], false, true) { goto A1 }
    A2: was := present[k]
    A3: present[k] := true
    A4: busy[k] := false
    A5: return not was
  remove(k): |
    R1: if not cas(busy[k], false, true) { goto R1 }
    R2: was := present[k]
    R3: present[k] := false
    R4: busy[k] := false
    R5: return was
  contains(k): |
    C1: was := present[k]
    C2: return was
