# The Herlihy-Wing queue does not simulate the time-stamped queue, already for two processes.
# It fixes the order of two values when their slots are taken; tsq can leave that to the deq() calls that follow.
claim: not t <= h
objects:
  t: ../objects/tsq.yaml
  h: ../objects/hwq.yaml
bounds: {processes: 2, calls: 5}
