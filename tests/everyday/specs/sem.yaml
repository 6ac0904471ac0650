spec: sem
constants:
  permits: int = 2 where permits >= 1
state:
  taken: int
methods:
  try_acquire(): |
    if taken == permits { return false }
    taken := taken + 1
    return true
  release(): |
    if taken == 0 { return false }
    taken := taken - 1
    return true
