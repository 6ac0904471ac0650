object: spsc_mod
spec: bounded_queue(capacity = 3)
roles:
  producer: enq
  consumer: deq
shared:
  buf: array[3, value]
  rd, wr: int
local:
  i, j: int
  x: value
methods:
  enq(v): |
    E1: i := wr
    E2: j := rd
        if i - j == 3 { return false }
    E3: buf[i % 3] := v
    E4: wr := i + 1
    E5: return true
  deq(): |
    D1: j := rd
    D2: i := wr
        if i == j { return none }
    D3: x := buf[j % 3]
    D4: rd := j + 1
    D5: return x
