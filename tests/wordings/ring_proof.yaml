# A ring whose indices run freely, and are reduced by an open constant.
claim: o <= a
objects: {o: ../everyday/free_ring.yaml, a: atomic(bounded_queue)}
control: |
  E2..E4 => enq.run with v
  E5 => enq.done with result = true
  E2.done => enq.done with result = false
  D2..D4 => deq.run
  D5 => deq.done with result = o.x
  D2.done => deq.done with result = none
relation:
  size: len(a.items) == o.wr - o.rd
  items: forall i. 0 <= i < len(a.items) => a.items[i] == o.buf[(o.rd + i) % o.capacity]
  at E3, E4: len(a.items) < o.capacity
  at E4: o.buf[o.wr % o.capacity] == o.v
  at D3, D4: len(a.items) > 0
  at D4: o.x == a.items[0]
steps:
  E2: if o.pc[self] == E2.done { step enq.run }
  E4: step enq.run
  D2: if o.pc[self] == D2.done { step deq.run }
  D4: step deq.run
