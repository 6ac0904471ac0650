object: stamped_map
spec: map
shared:
  content: map[int, value]
  stamp: map[int, int]
local:
  k, s: int
  x: value
procedures:
  enter(): |
    L1: s := stamp[k]
    L2: if s % 2 == 1 { goto L1 }
    L3: if not cas(stamp[k], s, s + 1) { goto L1 }
        return
methods:
  put(k, v): |
    P1: enter()
    P2: x := content[k]
    P3: content[k] := v
    P4: stamp[k] := s + 2
    P5: return x
  get(k): |
    G1: s := stamp[k]
    G2: x := content[k]
    G3: if s % 2 == 1 or s != stamp[k] { goto G1 }
    G4: return x
  remove(k): |
    R1: enter()
    R2: x := content[k]
    R3: content[k] := none
    R4: stamp[k] := s + 2
    R5: return x
