spec: mutex
state:
  held: bool
  who: pid
methods:
  acquire(): |
    await not held
    held := true; who := self
  release(): |
    if not held or who != self { return false }
    held := false
    return true
