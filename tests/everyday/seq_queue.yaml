object: seq_queue
spec: queue
shared:
  guard: lock
  items: seq[value]
local:
  x: value
methods:
  enq(v): |
    E1: lock(guard)
    E2: items := append(items, v)
    E3: unlock(guard)
    E4: return
  deq(): |
    D1: lock(guard)
    D2: if items == [] { unlock(guard); return none }
    D3: x := items[0]
    D4: items := items[1..]
    D5: unlock(guard)
    D6: return x
