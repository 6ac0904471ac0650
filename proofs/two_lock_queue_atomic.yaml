# The two-lock queue is strongly linearizable. enq() takes effect when it links its node, and deq() when it reads the
# dummy's successor. For a moment after each, `tail` or `head` is one node behind.
claim: q <= a

objects:
  q: ../objects/two_lock_queue.yaml
  a: atomic(queue)

include: parts/linked_queue.yaml

define:
  length: a.tail
  item_at(i): a.items[i]
  preparing(p): q.pc[p] in {E2..E4}

control: >
  E1..E4 => enq.run with v; E5..E7 => enq.done;
  D1..D3 => deq.run; D4 => deq.done with result = q.next.item; D5..D7 => deq.done with result = q.x

relation:
  tail_is_end: q.tail == end or exists p. q.pc[p] == E5
  at E5: q.node == end
  head_is_front: q.head in listed and (position[q.head] == a.head or exists p. q.pc[p] in {D4, D5})
  at D1..D3: q.x == none
  at D4, D5: q.next in listed and position[q.next] == a.head

steps:
  E4: step enq.run; append(q.node[self])
  D3: step deq.run
