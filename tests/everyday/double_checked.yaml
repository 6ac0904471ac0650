object: double_checked
spec: specs/once.yaml
shared:
  ready: bool
  slot: value
  guard: lock
local:
  x: value
methods:
  propose(v): |
    P1: if ready { goto P7 }
    P2: lock(guard)
    P3: if ready { goto P6 }
    P4: slot := v
    P5: ready := true
    P6: unlock(guard)
    P7: x := slot
    P8: return x
