object: free_ring
spec: bounded_queue
constants:
  capacity: int = 2 where capacity >= 1
roles:
  producer: enq
  consumer: deq
shared:
  buf: array[capacity, value]
  rd, wr: int
local:
  x: value
methods:
  enq(v): |
    E2: if wr - rd == capacity { return false }
    E3: buf[wr % capacity] := v
    E4: wr := wr + 1
    E5: return true
  deq(): |
    D2: if wr == rd { return none }
    D3: x := buf[rd % capacity]
    D4: rd := rd + 1
    D5: return x
