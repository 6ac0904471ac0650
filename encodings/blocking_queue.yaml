# A FIFO queue that has no deq() while it is empty: the call waits.
spec: blocking_queue

state:
  items: map[int, value]
  head: int
  tail: int

methods:
  enq(v): |
    items[tail] := v
    tail := tail + 1
  deq(): |
    await head != tail
    head := head + 1
    return items[head - 1]
