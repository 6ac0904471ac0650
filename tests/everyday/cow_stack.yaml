object: cow_stack
spec: stack
shared:
  content: seq[value]
  version: int
local:
  copy: seq[value]
  s: int
methods:
  push(v): |
    P1: copy := content; s := version
    P2: if version != s { goto P1 }
        content := append(copy, v); version := s + 1
    P3: return
  pop(): |
    Q1: copy := content; s := version
    Q2: if copy == [] { return none }
    Q3: if version != s { goto Q1 }
        content := copy[..<len(copy) - 1]; version := s + 1
    Q4: return copy[len(copy) - 1]
