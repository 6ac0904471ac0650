object: pn_counter
spec: specs/count.yaml
shared:
  ups, downs: int
local:
  u, d: int
methods:
  inc(): |
    I1: fetch_add(ups, 1)
    I2: return
  dec(): |
    D1: fetch_add(downs, 1)
    D2: return
  get(): |
    G1: u := ups
    G2: d := downs
    G3: if u != ups { goto G1 }
    G4: return u - d
