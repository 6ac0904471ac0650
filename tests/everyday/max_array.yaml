object: max_array
spec: specs/maxreg.yaml
shared:
  best: map[pid, int]
local:
  k, i, m: int
methods:
  offer(k): |
    W1: if best[self] < k { best[self] := k }
    W2: return
  read(): |
    R1: choose p in pid where forall q. best[q] <= best[p]
        m := best[p]
    R2: return m
