# The Michael-Scott queue is not strongly linearizable. A deq() reads null at D3, and then an enq() returns. Whether
# that deq() came first depends on whether another one moves `head` before its check at D4.
claim: not q <= a
objects:
  q: ../objects/ms_queue.yaml
  a: atomic(queue)
bounds: {processes: 2, calls: 4}
