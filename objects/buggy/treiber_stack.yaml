# Wrong on purpose: push() reuses a popped node. A slow pop() finds the same node on top again and takes that for no
# change (the ABA problem).
object: buggy_treiber_stack
spec: stack

types:
  Node:
    item: value
    next: Node

shared:
  top, spare: Node

local:
  node, seen, below: Node
  x: value

methods:
  push(v): |
    P0: node := swap(spare, null)       # the bug
    P1: if node == null { node := new Node(item = v) } else { node.item := v }
    P2: seen := top
    P3: node.next := seen
    P4: if not cas(top, seen, node) { goto P2 }
    P5: return
  pop(): |
    Q1: seen := top
        if seen == null { x := none; goto Q6 }
    Q2: below := seen.next
    Q3: x := seen.item
    Q4: if not cas(top, seen, below) { goto Q1 }
    Q5: spare := seen
    Q6: return x
