# A snapshot with one entry for each process. update() writes the caller's entry, and scan() gives all of them.
spec: snapshot

state:
  entries: map[pid, value]

methods:
  update(v): |
    entries[self] := v
  scan(): |
    return entries
