# The time-stamped queue does not simulate the universal queue even if that has no deq() while it is empty.
# Once two enq() calls have returned, their stamps fix their order. The universal queue can still choose it.
claim: not u <= t
objects:
  u: universal(blocking_queue)
  t: ../objects/tsq.yaml
bounds: {processes: 2, calls: 3}
