# The Michael-Scott queue is linearizable. enq() takes effect when it links its node, and deq() when it moves `head`.
#
# A deq() that gives none has its point at D3, where it reads null. Only D4 tells whether that read counts, and by then
# the queue may have items. So D3 marks the point and D4 takes effect there, which atomic(queue) could not do:
# see ms_queue_not_atomic.yaml.
claim: q <= u

objects:
  q: ../objects/ms_queue.yaml
  u: universal(queue)

include: [parts/queue_points.yaml, parts/linked_queue.yaml]

define:
  length: back
  preparing(p): q.pc[p] in {E2..E6}

control: >
  E1..E6 => enq.linearize with v; E7, E8 => enq.respond;
  D1..D7 => deq.linearize; D8 => deq.respond with answer = q.x

relation:
  head_is_front: q.head in listed and position[q.head] == front
  tail_listed: q.tail in listed
  at D2..D7:
    first_was_head: q.first in listed and position[q.first] <= front
  at D4:
    null_was_marked: q.next == null => op(self) in marked
  at D7:
    item_read: q.x == q.next.item

steps:
  E6: if q.pc[self] == E7 { enqueue(); append(q.node[self]) }
  E8: step enq.respond
  D3: if q.next[self] == null { mark() }
  D4: if q.pc[self] == D8 { find_empty() }
  D7: if q.pc[self] == D8 { dequeue() }
  D8: step deq.respond
