object: mcs_counter
spec: counter
shared:
  last: optional[pid]
  after: map[pid, optional[pid]]
  waits: set[pid]
  n: int
local:
  before: optional[pid]
  r: int
methods:
  inc(): |
    C1: after[self] := none; waits[self] := true
    C2: before := swap(last, self)
        if before == none { goto C5 }
    C3: after[before.value] := self
    C4: await not waits[self]
    C5: r := n
    C6: n := r + 1
    C7: if cas(last, self, none) { goto C10 }
    C8: await after[self] != none
    C9: waits[after[self].value] := false
    C10: return r
