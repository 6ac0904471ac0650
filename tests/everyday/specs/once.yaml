spec: once
state:
  chosen: value
methods:
  propose(v): |
    if chosen == none { chosen := v }
    return chosen
