# The CAS counter is strongly linearizable: inc() takes effect at the compare-and-swap that succeeds.
claim: c <= a

objects:
  c: ../objects/cas_counter.yaml
  a: atomic(counter)

control: C1, C2 => inc.run; C3 => inc.done with result = c.r

relation:
  same_count: c.n == a.n

steps:
  C2: if c.pc[self] == C3 { step inc.run }
