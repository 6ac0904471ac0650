# The time-stamped stack of Dodds, Haas and Kirsch (2015), with its elimination and its check for emptiness.
# Each process pushes on a list of its own, and pop() takes the youngest node of all. Taken nodes stay in their lists:
# the paper unlinks them, to save time.
object: ts_stack
spec: stack

types:
  Node:
    item: value
    next: Node
    stamp: time         # top until push() has set it
    taken: bool

shared:
  pool: map[pid, Node]

local:
  node, best: Node
  ts, start, best_ts: time
  first: map[pid, Node]
  i: int
  x: value

methods:
  push(v): |
    P1: node := new Node(item = v, next = pool[self])
    P2: pool[self] := node
    P3: ts := new_time()
    P4: node.stamp := ts
    P5: return
  pop(): |
    Q1: start := new_time()
    Q2: best := null; i := 0
    Q3: while i < processes {
          node := pool[process(i)]
          first[process(i)] := node
          Q4: while node != null and node.taken {
            Q5: node := node.next
          }
          if node != null {
            Q6: ts := node.stamp
                # A push that overlaps this pop can be taken at once.
                if start < ts { best := node; goto Q9 }
                if best == null or best_ts < ts { best := node; best_ts := ts }
          }
          i := i + 1
        }
        if best != null { goto Q9 }
        i := 0
    Q7: while i < processes {
          if pool[process(i)] != first[process(i)] { goto Q2 }
          i := i + 1
        }
    Q8: return none
    Q9: if not cas(best.taken, false, true) { goto Q2 }
    Q10: x := best.item
    Q11: return x

invariants:
  at P2..P4, Q5, Q6: node != null
  at Q9, Q10: best != null
