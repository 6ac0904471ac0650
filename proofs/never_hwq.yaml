# The object that never returns is the least one: the Herlihy-Wing queue follows it by standing still.
claim: n <= h

objects:
  n: never(queue)
  h: ../objects/hwq.yaml

relation:
  idle: forall p. n.pc[p] == idle => h.pc[p] == idle
