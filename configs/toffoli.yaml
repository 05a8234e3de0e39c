# The Toffoli gate: flip the last of three bits if both others are set
machine: iris-bytecode
problem:
  permutation: [0, 1, 2, 3, 4, 5, 7, 6]
stop:
  time: 60s
