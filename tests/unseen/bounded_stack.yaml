spec: bounded_stack
constants:
  room: int = 2 where room >= 1
state:
  items: seq[value]
methods:
  push(v): |
    if len(items) == room { return false }
    items := append(items, v)
    return true
  pop(): |
    if items == [] { return none }
    let last = items[len(items) - 1]
    items := items[..<len(items) - 1]
    return last
