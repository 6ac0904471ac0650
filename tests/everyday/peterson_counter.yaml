object: peterson_counter
spec: specs/count.yaml
roles:
  adder: inc one at a time
  taker: dec one at a time
shared:
  want0, want1, turn: bool
  n: int
local:
  r: int
methods:
  inc(): |
    I1: want0 := true
    I2: turn := true
    I3: await not want1 or not turn
    I4: r := n
    I5: n := r + 1
    I6: want0 := false
    I7: return
  dec(): |
    D1: want1 := true
    D2: turn := false
    D3: await not want0 or turn
    D4: r := n
    D5: n := r - 1
    D6: want1 := false
    D7: return
  get(): |
    G1: r := n
    G2: return r
