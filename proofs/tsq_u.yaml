# U_Queue simulates the time-stamped queue, so the queue is linearizable.
#
# An enq takes effect when it publishes its stamp, a deq at the TD3 that takes a value. An enq that precedes
# the one taken has an earlier stamp and was published before the scan began, so the scan would have preferred it.
claim: t <= u

objects:
  t: ../objects/tsq.yaml
  u: universal(queue)

include: parts/queue_linearization.yaml

ghost:
  enq_at: map[pid, int, int]    # of a node
  pool: map[int, pid]           # of an enq
  node: map[int, int]
  stamp: map[int, time]         # top until it has drawn one

define:
  argument(e): u.v_of[e]
  outcome(d): u.result_of[d]
  live(k, n): t.head[k] <= n < t.tail[k]

control: |
  TE1..TE3 => enq.linearize; TE4 => enq.respond
  TD1..TD3 => deq.linearize; TD4 => deq.respond with answer = t.x

relation:
  pools:
    bounds: forall k. t.head[k] <= t.tail[k]
    stamped_node_waits: >
      forall k, n. live(k, n) and t.stamp[k, n] != top =>
        waiting(enq_at[k, n]) and pool[enq_at[k, n]] == k and node[enq_at[k, n]] == n
        and u.v_of[enq_at[k, n]] == t.item[k, n] and t.item[k, n] != none
    waiting_has_node: >
      forall e. waiting(e) =>
        live(pool[e], node[e]) and enq_at[pool[e], node[e]] == e
        and t.stamp[pool[e], node[e]] == stamp[e] and stamp[e] != top
    only_last_unstamped: >
      forall k, n. live(k, n) and t.stamp[k, n] == top => t.pc[k] in {TE2, TE3} and t.node[k] == n
    stamps_grow: forall k, m, n. live(k, m) and live(k, n) and m < n => t.stamp[k, m] < t.stamp[k, n]
  enq:
    at TE1..TE3: u.v_of[u.id] == t.v and t.v != none
    at TE2, TE3: >
      live(self, t.node) and t.tail[self] == t.node + 1
      and t.item[self, t.node] == t.v and t.stamp[self, t.node] == top
    at TE3: >
      t.ts != top and stamp[u.id] == t.ts
      and forall n. t.head[self] <= n < t.node => t.stamp[self, n] < t.ts
  history:
    stamps_of_enqs: forall e. stamp[e] != top => e in u.is_enq and stamp[e] < t.now
    stamps_follow_history: forall a, b. waiting(a) and precedes(a, b) => stamp[a] < stamp[b]
  scan:
    at TD2, TD3:
      started: t.start != top
      best: >
        t.best_ts != top =>
          t.best_ts <= t.start and t.best_node < t.tail[t.best_pool] and t.stamp[t.best_pool, t.best_node] == t.best_ts
      skips_no_predecessor: >
        forall a, b. waiting(a) and pool[a] in t.scanned and precedes(a, b) and stamp[b] <= t.start
          => t.best_ts <= stamp[a]
    at TD3: forall k. k in t.scanned

steps:
  enq, deq: step invoke
  TE2: stamp[u.id[self]] := t.ts[self]
  TE3: |
    let e = u.id[self]
    enq_at[self, t.node[self]] := e; pool[e] := self; node[e] := t.node[self]
    step linearize with lin = u.effect + {e}, before = order, result = u.result_of, source = source, taker = taker
  TD3: |
    if t.pc[self] == TD4 {
      take(enq_at[t.best_pool[self], t.best_node[self]])
      step linearize with lin = u.effect + {u.id[self]}, before = order, source = source, taker = taker,
                          result = fun a in int. if a == u.id[self] then t.x[self] else u.result_of[a]
    }
  TE4, TD4: step respond
