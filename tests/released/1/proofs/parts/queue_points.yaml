# A queue that is linearized by points, for a proof against u: universal(queue). The items have the places 0, 1, ...
# in the order of their enq, and those from `front` up to `back` are still there. The proof calls one script at each
# point: enqueue(), dequeue(), or mark() when the queue is empty and then, at once or later, find_empty().
# It answers each return with the method's `respond` step.
part: queue_points

include: points.yaml

ghost:
  front, back: int
  place: map[int, int]                # of an enq, or of a deq that took an item
  enq_at, deq_at: map[int, int]       # of a place

define:
  item_at(i): u.v_of[enq_at[i]]
  enqueued(e): e in u.effect and e in u.is_enq
  took(d): d in u.effect and d in u.is_deq and u.result_of[d] != none
  saw_empty(d): d in marked and d in u.is_deq and not took(d)

relation:
  queue:
    bounds: 0 <= front <= back
    enq_has_place: forall e. enqueued(e) => 0 <= place[e] < back and enq_at[place[e]] == e
    place_has_enq: forall i. 0 <= i < back => enqueued(enq_at[i]) and place[enq_at[i]] == i
    deq_has_place: >
      forall d. took(d) =>
        0 <= place[d] < front and deq_at[place[d]] == d
        and u.result_of[d] == item_at(place[d]) and earlier(enq_at[place[d]], d)
    place_has_deq: forall i. 0 <= i < front => took(deq_at[i]) and place[deq_at[i]] == i
    enqs_in_order: forall a, b. enqueued(a) and enqueued(b) and earlier(a, b) => place[a] < place[b]
    deqs_in_order: forall a, b. took(a) and took(b) and earlier(a, b) => place[a] < place[b]
    was_empty: >
      forall d, e. saw_empty(d) and enqueued(e) and earlier(e, d) => place[e] < front and earlier(deq_at[place[e]], d)

steps:
  enq: step enq.invoke
  deq: step deq.invoke

scripts:
  enqueue(): |
    mark()
    place[op(self)] := back; enq_at[back] := op(self); back := back + 1
    step enq.linearize with lin = u.effect + {op(self)}, before = fun a, b in int. earlier(a, b), result = u.result_of,
                            source = fun d in int. enq_at[place[d]], taker = fun e in int. deq_at[place[e]]
  dequeue(): |
    mark()
    place[op(self)] := front; deq_at[front] := op(self); front := front + 1
    deq_gives(item_at(front - 1))
  find_empty(): deq_gives(none)
  deq_gives(x): |
    step deq.linearize with lin = u.effect + {op(self)}, before = fun a, b in int. earlier(a, b),
                            result = fun d in int. if d == op(self) then x else u.result_of[d],
                            source = fun d in int. enq_at[place[d]], taker = fun e in int. deq_at[place[e]]
