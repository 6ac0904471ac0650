# Treiber's stack (1986): a linked list whose top is changed by compare-and-swap. Nodes are never reused.
object: treiber_stack
spec: stack

types:
  Node:
    item: value
    next: Node

shared:
  top: Node

local:
  node, seen, below: Node
  x: value

methods:
  push(v): |
    P1: node := new Node(item = v)
    P2: seen := top
    P3: node.next := seen
    P4: if not cas(top, seen, node) { goto P2 }
    P5: return
  pop(): |
    Q1: seen := top
        if seen == null { x := none; goto Q5 }
    Q2: below := seen.next
    Q3: x := seen.item
    Q4: if not cas(top, seen, below) { goto Q1 }
    Q5: return x

invariants:
  at P2..P4: node != null
  at Q2..Q4: seen != null
