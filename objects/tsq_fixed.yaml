# The time-stamped queue of tsq.yaml, except that deq() looks at the pools in the order of their processes.
object: tsq_fixed
spec: queue

shared:
  item: map[pid, int, value]
  stamp: map[pid, int, time]
  head: map[pid, int]
  tail: map[pid, int]

local:
  node: int
  ts: time
  start: time
  i: int
  best_pool: pid
  best_node: int
  best_ts: time
  x: value

methods:
  enq(v): |
    TE1: node := fetch_add(tail[self], 1)
         item[self, node] := v
         stamp[self, node] := top
    TE2: ts := new_time()
    TE3: stamp[self, node] := ts
    TE4: return
  deq(): |
    TD1: start := new_time()
         best_ts := top
         i := 0
    TD2: let k = process(i)
         i := i + 1
         let oldest = stamp[k, head[k]]
         if head[k] < tail[k] and oldest < best_ts and oldest <= start {
           best_pool := k; best_node := head[k]; best_ts := oldest
         }
         if i < processes { goto TD2 }
    TD3: if best_ts == top or head[best_pool] != best_node { goto TD1 }
         x := item[best_pool, best_node]
         head[best_pool] := best_node + 1
    TD4: return x
