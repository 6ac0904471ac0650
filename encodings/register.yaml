# A register. read() gives none until the first write.
spec: register

state:
  content: value

methods:
  write(v): |
    content := v
  read(): |
    return content

legal:
  witnesses:
    source: map[int, int]       # of a read that gives a value: its write
  define:
    writes(w): w in lin and w in is_write
  # A read gives the value of the last write before it.
  statement: >
    forall r. r in lin and r in is_read =>
      (result[r] != none => writes(source[r]) and before[source[r], r] and v[source[r]] == result[r])
      and (forall w. writes(w) and before[w, r] => result[r] != none and not before[source[r], w])
