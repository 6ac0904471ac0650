object: clh_counter
spec: counter
types:
  Ticket:
    busy: bool
shared:
  last: Ticket = new Ticket()
  n: int
local:
  mine, before: Ticket
  r: int
methods:
  inc(): |
    C1: mine := new Ticket(busy = true)
    C2: before := swap(last, mine)
    C3: await not before.busy
    C4: r := n
    C5: n := r + 1
    C6: mine.busy := false
    C7: return r
