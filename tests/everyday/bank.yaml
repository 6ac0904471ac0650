object: bank
spec: specs/bank.yaml
shared:
  money: map[int, int]
  guard: map[int, lock]
local:
  a, b, r: int
methods:
  move(a, b): |
    M1: if a == b { return }
    M2: lock(guard[min(a, b)])
    M3: lock(guard[max(a, b)])
    M4: money[a] := money[a] - 1
    M5: money[b] := money[b] + 1
    M6: unlock(guard[a])
    M7: unlock(guard[b])
    M8: return
  look(a): |
    L1: lock(guard[a])
    L2: r := money[a]
    L3: unlock(guard[a])
    L4: return r
