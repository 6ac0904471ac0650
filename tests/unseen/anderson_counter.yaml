object: anderson_counter
spec: counter
shared:
  may_enter: set[int] = {0}
  arrivals, n: int
local:
  place, r: int
methods:
  inc(): |
    C1: place := fetch_add(arrivals, 1)
    C2: await may_enter[place]
    C3: r := n
    C4: n := r + 1
    C5: may_enter[place] := false
    C6: may_enter[place + 1] := true
    C7: return r
