object: ticket_mutex
spec: specs/mutex.yaml
shared:
  next, serving: int
  mine: set[pid]
local:
  t: int
methods:
  acquire(): |
    A1: t := fetch_add(next, 1)
    A2: await serving == t
    A3: mine[self] := true
    A4: return
  release(): |
    R1: if not mine[self] { return false }
    R2: mine[self] := false
    R3: serving := serving + 1
    R4: return true
