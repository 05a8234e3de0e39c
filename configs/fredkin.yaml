# The Fredkin gate: swap the last two of three bits if the first is set
machine: iris-bytecode
problem:
  permutation: [0, 1, 2, 3, 4, 6, 5, 7]
stop:
  time: 60s
