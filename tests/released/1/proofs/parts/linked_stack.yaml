# A linked list that holds the items of atomic(stack), for s <= a. s has `top` and nodes with `item` and `next`.
# A node that has been pushed never changes, so it keeps its height, also after it is popped.
# The proof defines preparing(p): process p has a `node` that it has not pushed yet.
part: linked_stack

ghost:
  pushed: set[Node]
  height: map[Node, int]
  node_at: map[int, Node]       # the last one pushed at that height

define:
  known(n): n == null or n in pushed
  in_stack(n): n in pushed and height[n] <= a.size and node_at[height[n]] == n

relation:
  list:
    bottom: null not in pushed and height[null] == 0
    top: height[s.top] == a.size and (s.top == null or in_stack(s.top))
    links: forall n. n in pushed => allocated(n) and known(n.next) and 0 < height[n] and height[n] == height[n.next] + 1
    items: >
      forall n. in_stack(n) => a.items[height[n] - 1] == n.item and (n.next == null or in_stack(n.next))
    own_node: >
      forall p. preparing(p) =>
        s.node[p] not in pushed and s.node[p].item == s.v[p]
        and forall q. preparing(q) and s.node[q] == s.node[p] => q == p

scripts:
  push_node(): |
    step push.run
    pushed := pushed + {s.top}; height[s.top] := a.size; node_at[a.size] := s.top
