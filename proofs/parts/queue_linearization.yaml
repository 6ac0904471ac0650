# A linearization for queues whose order of enqs is settled only as their values are taken. It has a closed
# form: enqs whose values were taken come first, in the order of taking, then the others in call order; each
# enq stands as early as that allows, each deq where it takes its value.
#
# The proof calls U_Queue `u`, and defines `argument(e)` and `outcome(d)` as where u keeps the value of an enq
# and of a deq. It runs `take(e)` when a deq takes the value of the enq e, and must then know what that asserts.
# The witnesses for u's steps are `order`, `source` and `taker`.
part: queue_linearization

ghost:
  taken: set[int]             # enqs
  taker: map[int, int]
  source: map[int, int]
  rank: map[int, int]         # of a taken enq, in the order of taking
  count: int
  swap_at: map[int, int]      # the history's length when the enq was taken
  latest: int = -1            # the last call among the taken enqs
  floor: map[int, int]        # latest, just after the enq was taken

define:
  waiting(e): e in u.effect and e in u.is_enq and e not in taken
  precedes(a, b): a in u.returned and u.return_at[a] < b
  point(e): if e in taken then floor[e] else max(latest, e)
  enq_before(a, b): >
    if a in taken then b not in taken or rank[a] < rank[b] else b not in taken and a < b
  lin_before(a, b): >
    if a in u.is_enq
    then (if b in u.is_enq then enq_before(a, b) else point(a) < swap_at[source[b]])
    else (if b in u.is_enq then swap_at[source[a]] <= point(b) else rank[source[a]] < rank[source[b]])
  order: fun a, b in int. lin_before(a, b)

relation:
  linearization:
    latest_in_history: latest < u.length
    waiting_outlasts_taken: forall a. waiting(a) => not precedes(a, latest)
    taken_enq: >
      forall e. e in taken =>
        e in u.effect and e in u.is_enq and rank[e] < count and argument(e) != none
        and e <= floor[e] <= latest and floor[e] < swap_at[e] <= u.length
        and not precedes(e, floor[e])
    taker: >
      forall e. e in taken =>
        taker[e] in u.effect and taker[e] not in u.is_enq and source[taker[e]] == e
        and outcome(taker[e]) == argument(e) and taker[e] < swap_at[e]
        and (taker[e] in u.returned => swap_at[e] <= u.return_at[taker[e]])
    source: >
      forall d. d in u.effect and d not in u.is_enq => source[d] in taken and taker[source[d]] == d
    rank_orders: >
      forall a, b. a in taken and b in taken and rank[a] <= rank[b] =>
        floor[a] <= floor[b] and swap_at[a] <= swap_at[b] and (rank[a] == rank[b] => a == b)

scripts:
  take(e): |
    assert waiting(e) and argument(e) != none and forall a. waiting(a) => not precedes(a, e)
    let d = u.id[self]
    taken := taken + {e}; taker[e] := d; source[d] := e
    rank[e] := count; count := count + 1
    latest := max(latest, e); floor[e] := latest; swap_at[e] := u.length
