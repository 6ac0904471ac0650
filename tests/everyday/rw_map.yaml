object: rw_map
spec: map
shared:
  table: map[int, value]
  state: int
local:
  k, s: int
  x: value
methods:
  put(k, v): |
    P1: if not cas(state, 0, -1) { goto P1 }
    P2: x := swap(table[k], none)
    P3: table[k] := v
    P4: state := 0
    P5: return x
  get(k): |
    G1: s := state
    G2: if s < 0 { goto G1 }
        if not cas(state, s, s + 1) { goto G1 }
    G3: x := table[k]
    G4: fetch_add(state, -1)
    G5: return x
  remove(k): |
    R1: if not cas(state, 0, -1) { goto R1 }
    R2: x := table[k]
    R3: table[k] := none
    R4: state := 0
    R5: return x
