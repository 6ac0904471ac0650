spec: maxreg
state:
  most: int
local:
  k: int
methods:
  offer(k): most := max(most, k)
  read(): return most
