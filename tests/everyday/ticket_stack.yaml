object: ticket_stack
spec: stack
shared:
  next, serving, size: int
  cell: map[int, value]
local:
  t: int
  x: value
methods:
  push(v): |
    P1: t := fetch_add(next, 1)
    P2: await serving == t
    P3: cell[size] := v
    P4: size := size + 1
    P5: serving := t + 1
    P6: return
  pop(): |
    Q1: t := fetch_add(next, 1)
    Q2: await serving == t
    Q3: if size == 0 { x := none; goto Q6 }
    Q4: size := size - 1
    Q5: x := cell[size]
    Q6: serving := t + 1
    Q7: return x
