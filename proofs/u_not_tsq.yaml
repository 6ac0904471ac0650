# The time-stamped queue does not simulate U_Queue. The reason is dull: its deq() never returns none.
# u_blocking_not_tsq.yaml has the reason that remains without that result.
claim: not u <= t
objects:
  u: universal(queue)
  t: ../objects/tsq.yaml
bounds: {processes: 2, calls: 1}
