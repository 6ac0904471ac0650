# Linearizations that are given by points in time, for a proof against u: universal(S), for any S.
#
# mark() gives the moving process's operation the present moment as its point. It may do so any number of times before
# the operation takes effect; the last point counts. So an operation can take effect at an earlier moment of its own
# interval, once it knows that this was the right one. The conjuncts say that `earlier` is a total order that keeps
# the order of the history. What is left for the proof is that it is legal.
part: points

ghost:
  marked: set[int]
  point: map[int, int]
  clock: int

define:
  op(p): u.id[p]
  earlier(a, b): point[a] < point[b]

relation:
  points:
    effects_marked: forall a. a in u.effect => a in marked
    in_the_past: forall a. a in marked => a in u.called and point[a] < clock
    distinct: forall a, b. a in marked and b in marked and point[a] == point[b] => a == b
    follow_history: forall a, b. a in u.returned and b in marked and u.return_at[a] < b => earlier(a, b)

scripts:
  mark(): |
    marked := marked + {op(self)}; point[op(self)] := clock; clock := clock + 1
