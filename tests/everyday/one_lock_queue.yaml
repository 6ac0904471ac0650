object: one_lock_queue
spec: queue
types:
  Cell:
    item: value
    link: Cell
shared:
  front, back: Cell
  guard: lock
local:
  made, oldest: Cell
  x: value
methods:
  enq(v): |
    E1: made := new Cell(item = v)
    E2: lock(guard)
    E3: if back == null { front := made } else { back.link := made }
        back := made
    E4: unlock(guard)
    E5: return
  deq(): |
    D1: lock(guard)
    D2: oldest := front
        if oldest == null { x := none; goto D5 }
    D3: x := oldest.item
    D4: front := oldest.link
        if front == null { back := null }
    D5: unlock(guard)
    D6: return x
