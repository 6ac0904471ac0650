# A linked list that only grows at its end, and holds every item ever enqueued. Nodes have `item` and `next`.
# The object is q. The proof defines length, item_at(i) for 0 <= i < length, and preparing(p): process p has a `node`
# that it has not linked yet.
part: linked_queue

ghost:
  listed: set[Node] = {q.head}
  position: map[Node, int]      # 0 for the first dummy
  end: Node = q.head

relation:
  list:
    end: end in listed and end.next == null and position[end] == length and 0 <= length
    nodes: >
      forall n. n in listed => allocated(n) and (n != end => n.next in listed and position[n.next] == position[n] + 1)
    items: forall n. n in listed and n != end => 0 <= position[n] < length and n.next.item == item_at(position[n])
    own_node: >
      forall p. preparing(p) =>
        q.node[p] not in listed and q.node[p].next == null and q.node[p].item == q.v[p]
        and forall r. preparing(r) and q.node[r] == q.node[p] => r == p

scripts:
  append(n): |
    listed := listed + {n}; position[n] := position[end] + 1; end := n
