# The ticket-lock counter is strongly linearizable: inc() takes effect at its write.
# Mutual exclusion is an invariant of the object.
claim: t <= a

objects:
  t: ../objects/ticket_counter.yaml
  a: atomic(counter)

control: T1..T4 => inc.run; T5, T6 => inc.done with result = t.r

relation:
  same_count: t.n == a.n
  at T4:
    read_is_current: t.r == t.n

steps:
  T4: step inc.run
