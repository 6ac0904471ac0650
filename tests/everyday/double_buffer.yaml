object: double_buffer
spec: register
roles:
  writer: write
shared:
  buf: array[2, value]
  version: int
local:
  s: int
  x: value
methods:
  write(v): |
    W1: s := version
    W2: buf[(s + 1) % 2] := v
    W3: version := s + 1
    W4: return
  read(): |
    R1: s := version
    R2: x := buf[s % 2]
    R3: if s != version { goto R1 }
    R4: return x
