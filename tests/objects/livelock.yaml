# A call returns once nobody has interrupted it.
object: livelock
shared:
  owner: pid
methods:
  claim(): |
    L1: owner := self
    L2: if owner != self { goto L1 }
    L3: return
