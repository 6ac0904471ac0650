# A counter in a record, which is locked by a flag of that record.
object: flagged_box
spec: counter

types:
  Box: {n: int, busy: bool}

shared:
  box: Box = new Box()

local:
  own: Box
  r: int

methods:
  inc(): |
    I1: own := box
    I2: if not cas(own.busy, false, true) { goto I2 }
    I3: r := own.n
    I4: own.n := r + 1
    I5: own.busy := false
    I6: return r
