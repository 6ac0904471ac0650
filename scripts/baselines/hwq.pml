/* objects/hwq.yaml with its bounded client, for SPIN: the same atomic steps, and dead locals cleared.
   Give -DPROCESSES=N -DCALLS=K. With SPIN's reductions off it has the states of
   `simsmt compare --without symmetry --without local-steps --without local-choices`. */
byte X = 1;
byte Q[CALLS + 2];
byte calls, values;

active [PROCESSES] proctype client() {
  byte v, i, j, l, x;
idle:
  if
  :: atomic { calls < CALLS; calls++; values++; v = values }; goto E1
  :: atomic { calls < CALLS; calls++ }; goto D1
  fi;
E1: atomic { i = X; X++ };
E2: atomic { Q[i] = v; i = 0; v = 0 };
E3: skip; goto idle;
D1: atomic { l = X };
D2:
  if
  :: atomic { l == 1; l = 0 }; goto D1
  :: atomic { l != 1; j = 1 }; goto D3
  fi;
D3:
  if
  :: atomic { Q[j] != 0; x = Q[j]; Q[j] = 0; j = 0; l = 0 }; goto D4
  :: atomic { Q[j] == 0 && j == l - 1; j = 0; l = 0 }; goto D1
  :: atomic { Q[j] == 0 && j != l - 1; j++ }; goto D3
  fi;
D4: atomic { x != 0; x = 0 }; goto idle
}
