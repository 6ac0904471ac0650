spec: count
state:
  n: int
methods:
  inc(): n := n + 1
  dec(): n := n - 1
  get(): return n
