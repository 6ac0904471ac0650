# Each process counts in a cell of its own, and read() adds the cells up.
object: collect_counter
shared:
  count: map[pid, int]
local:
  seen: set[pid]
  sum: int
methods:
  add(): |
    A1: count[self] := count[self] + 1
    A2: return
  read(): |
    R1: choose k in pid where k not in seen
        sum := sum + count[k]
        seen := seen + {k}
        if exists q. q not in seen { goto R1 }
    R2: return sum
invariants:
  unfinished: forall p. pc[p] == R1 => exists q. q not in seen[p]
decreases:
  read: ({k in pid | k not in seen})
