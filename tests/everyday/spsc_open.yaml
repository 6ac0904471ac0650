object: spsc_open
spec: bounded_queue
constants:
  capacity: int = 2 where capacity >= 1
roles:
  producer: enq
  consumer: deq
shared:
  buf: array[capacity + 1, value]
  rd, wr: int
local:
  i, j: int
  x: value
methods:
  enq(v): |
    E1: i := wr
    E2: if (i + 1) % (capacity + 1) == rd { return false }
    E3: buf[i] := v
    E4: wr := (i + 1) % (capacity + 1)
    E5: return true
  deq(): |
    D1: j := rd
    D2: if wr == j { return none }
    D3: x := buf[j]
    D4: rd := (j + 1) % (capacity + 1)
    D5: return x
