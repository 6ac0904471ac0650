object: spsc_list
spec: queue
roles:
  producer: enq
  consumer: deq
types:
  Link:
    item: value
    after: Link
shared:
  read: Link = new Link()
  written: Link = read
local:
  fresh, found: Link
  x: value
methods:
  enq(v): |
    E1: fresh := new Link()
    E2: fresh.item := v
    E3: written.after := fresh
    E4: written := fresh
    E5: return
  deq(): |
    D1: found := read.after
        if found == null { return none }
    D2: x := found.item
    D3: read := found
    D4: return x
