object: boxed_register
spec: register
types:
  Box:
    content: value
shared:
  current: Box = new Box()
local:
  box: Box
  x: value
methods:
  write(v): |
    W1: box := new Box()
    W2: box.content := v
    W3: current := box
    W4: return
  read(): |
    R1: box := current
    R2: x := box.content
    R3: return x
