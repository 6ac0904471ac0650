object: faa_queue
spec: blocking_queue
shared:
  cell: map[int, value]
  front, back: int
local:
  i: int
  x: value
methods:
  enq(v): |
    E1: i := fetch_add(back, 1)
    E2: cell[i] := v
    E3: return
  deq(): |
    D1: i := front
    D2: x := cell[i]
        if x == none { goto D1 }
    D3: if not cas(front, i, i + 1) { goto D1 }
    D4: return x
