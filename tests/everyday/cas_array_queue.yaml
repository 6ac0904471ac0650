object: cas_array_queue
spec: queue
shared:
  cell: map[int, value]
  front, back: int
local:
  i: int
  x: value
methods:
  enq(v): |
    E1: i := back
    E2: if cas(cell[i], none, v) { goto E4 }
    E3: cas(back, i, i + 1); goto E1
    E4: cas(back, i, i + 1)
    E5: return
  deq(): |
    D1: i := front
    D2: x := cell[i]
        if x == none { return none }
    D3: if not cas(front, i, i + 1) { goto D1 }
    D4: return x
