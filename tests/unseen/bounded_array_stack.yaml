object: bounded_array_stack
spec: bounded_stack.yaml
constants:
  room: int = 2 where room >= 1
shared:
  slots: array[room, value]
  free: int = room
  mutex: lock
local:
  x: value
methods:
  push(v): |
    P1: lock(mutex)
    P2: if free == 0 { unlock(mutex); return false }
    P3: slots[room - free] := v
    P4: free := free - 1
    P5: unlock(mutex); return true
  pop(): |
    Q1: lock(mutex)
    Q2: if free == room { unlock(mutex); return none }
    Q3: free := free + 1
    Q4: x := slots[room - free]
    Q5: unlock(mutex)
    Q6: return x
