# Wrong on purpose: the compare and the swap are two steps, so two inc() calls can give the same count.
object: buggy_cas_counter
spec: counter

shared:
  n: int

local:
  r: int

methods:
  inc(): |
    C1: r := n
    C2: if n != r { goto C1 }
    C3: n := r + 1      # the bug
    C4: return r
