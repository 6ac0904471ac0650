spec: bank
state:
  balance: map[int, int]
local:
  a, b: int
methods:
  move(a, b): |
    balance[a] := balance[a] - 1
    balance[b] := balance[b] + 1
  look(a): return balance[a]
