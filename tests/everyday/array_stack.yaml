object: array_stack
spec: stack
shared:
  slot: map[int, value]
  count: int
  busy: bool
local:
  i: int
  x: value
methods:
  push(v): |
    P1: if not cas(busy, false, true) { goto P1 }
    P2: i := count
    P3: slot[i] := v
    P4: count := i + 1
    P5: busy := false
    P6: return
  pop(): |
    Q1: if not cas(busy, false, true) { goto Q1 }
    Q2: i := count
        if i == 0 { x := none; goto Q5 }
    Q3: x := slot[i - 1]
    Q4: count := i - 1
    Q5: busy := false
    Q6: return x
