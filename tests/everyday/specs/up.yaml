spec: up
state:
  n: int
methods:
  inc(): n := n + 1
  get(): return n
