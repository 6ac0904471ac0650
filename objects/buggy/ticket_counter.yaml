# Wrong on purpose: drawing a ticket is a read and a write, so two processes can enter with the same ticket.
object: buggy_ticket_counter
spec: counter

shared:
  next_ticket, serving: int
  n: int

local:
  ticket, r: int

methods:
  inc(): |
    T0: ticket := next_ticket
    T1: next_ticket := ticket + 1       # the bug
    T2: while serving != ticket { skip }
    T3: r := n
    T4: n := r + 1
    T5: serving := ticket + 1
    T6: return r
