# Wrong on purpose: scan() collects only once, so it can see a later update and miss an earlier one.
object: buggy_snapshot
spec: snapshot

shared:
  register: map[pid, (value, int)]

local:
  writes, i: int
  view: map[pid, value]
  versions: map[pid, int]

methods:
  update(v): |
    U1: writes := register[self].1
    U2: register[self] := (v, writes + 1)
    U3: return
  scan(): |
    S1: collect()       # the bug
    S2: return view

procedures:
  collect(): |
    C1: (view[process(i)], versions[process(i)]) := register[process(i)]
        i := i + 1
        if i < processes { goto C1 }
        i := 0
        return
