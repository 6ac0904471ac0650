# With a fixed scan order the time-stamped queue no longer simulates the Herlihy-Wing queue. It takes three processes
# to see that, so the free order in tsq.yaml is what makes hwq_tsq.yaml true.
claim: not h <= t
objects:
  h: ../objects/hwq.yaml
  t: ../objects/tsq_fixed.yaml
bounds: {processes: 3, calls: 4}
