object: two_stack_queue
spec: queue
shared:
  guard: lock
  inbox, outbox: seq[value]
local:
  x: value
methods:
  enq(v): |
    E1: lock(guard)
    E2: inbox := append(inbox, v)
    E3: unlock(guard)
    E4: return
  deq(): |
    D1: lock(guard)
    D2: if outbox == [] { outbox := inbox; inbox := [] }
    D3: if outbox == [] { unlock(guard); return none }
    D4: x := outbox[0]; outbox := outbox[1..]
    D5: unlock(guard)
    D6: return x
