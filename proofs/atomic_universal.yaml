# The universal queue simulates the atomic one: each operation's point is its one step.
# So every proof against atomic(queue) also shows linearizability.
claim: a <= u

objects:
  a: atomic(queue)
  u: universal(queue)

include: parts/queue_points.yaml

control: >
  enq.run => enq.linearize with v; enq.done => enq.respond;
  deq.run => deq.linearize; deq.done => deq.respond with answer = a.result

relation:
  same_ends: a.head == front and a.tail == back
  same_items: forall i. front <= i < back => a.items[i] == item_at(i)

steps:
  enq.run: enqueue()
  enq.done: step enq.respond
  deq.run: if front == back { mark(); find_empty() } else { dequeue() }
  deq.done: step deq.respond
