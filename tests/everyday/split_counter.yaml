object: split_counter
spec: specs/up.yaml
shared:
  left, right: int
local:
  a, b: int
methods:
  inc(): |
    I1: choose side in bool
        if side { left := left + 1 } else { right := right + 1 }
    I2: return
  get(): |
    G1: a := left
    G2: b := right
    G3: if a != left { goto G1 }
    G4: return a + b
