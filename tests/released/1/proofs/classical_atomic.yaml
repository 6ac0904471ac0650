# The classical universal construction is simulated by the atomic counter. An inc takes effect when its node wins a
# consensus, whichever process proposed it: so one process steps for another.
claim: c <= a

objects:
  c: classical(counter)
  a: atomic(counter)

ghost:
  place: map[Node, int] = fun n. if n == c.tail then 1 else 0   # in the list, from 1; 0 until it is decided
  nth: map[int, Node] = c.tail                                  # the inverse
  owner: map[Node, pid]

define:
  listed(n): place[n] != 0
  running(p): c.pc[p] in {scan..inc.done}
  settled(k): forall n. listed(n) and place[n] <= k => n.seq != 0 and (place[n] < k => n.next == n.decided)
  candidate(n): n != null and (listed(n) or running(owner[n]) and c.mine[owner[n]] == n)

control: inc.start => inc.run

relation:
  list:
    first: place[c.tail] == 1 and c.tail.seq == 1
    places: forall n. listed(n) => allocated(n) and 1 <= place[n] <= a.n + 1 and nth[place[n]] == n
    decided: >
      forall n. listed(n) => (n.decided == null <=> place[n] == a.n + 1)
        and (n.decided != null => place[n.decided] == place[n] + 1)
    unlisted: forall n. not listed(n) => n.decided == null
    numbered: forall n. n.seq != 0 => n.seq == place[n]
    linked: forall n. n.next != null => n.next == n.decided
    settled: forall m. m.seq != 0 => settled(place[m])
    heads: forall p. c.head[p].seq != 0
    announced: forall p. candidate(c.announce[p])
  at scan..inc.done:
    own_node: c.mine != null and owner[c.mine] == self and c.announce[self] == c.mine and c.mine != c.tail
    effect: if listed(c.mine) then a.pc == inc.done and a.result == place[c.mine] - 2 else a.pc == inc.run
  at inc.start: c.i == 0 and c.position == 0
  at scan: c.i == 0 and c.position == 0 or 0 < c.i and c.before.seq != 0
  at keep: c.seen.seq != 0 and (c.i == 0 and c.position == 0 or 0 < c.i and c.before.seq != 0)
  at set_head, read_seq..advance: c.before.seq != 0
  at read_head: listed(c.mine) => place[c.head[self]] < place[c.mine]
  at read_seq..pick: listed(c.mine) => place[c.before] < place[c.mine]
  at read_help..advance: c.position == place[c.before]
  at pick: candidate(c.help)
  at decide: candidate(c.prefer) and (listed(c.prefer) => place[c.before] < place[c.prefer])
  at link..advance: c.after != null and c.before.decided == c.after
  at number: c.before.next == c.after
  at advance: c.after.seq != 0
  at first..inc.done: c.mine.seq != 0
  at inc.start..first: c.copy.n == 0
  at replay: listed(c.current) and place[c.current] <= place[c.mine] and c.copy.n == place[c.current] - 2
  at finish, inc.done: c.copy.result == place[c.mine] - 2

steps:
  inc.start: owner[c.mine[self]] := self
  decide: |
    if old(c.before[self].decided) == null {
      let winner = c.prefer[self]
      step inc.run by owner[winner]
      place[winner] := a.n + 1
      nth[a.n + 1] := winner
    }
