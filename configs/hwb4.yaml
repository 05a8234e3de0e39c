# The hidden weighted bit function: rotate four bits by their number of ones
machine: iris-bytecode
problem:
  permutation: [0, 2, 4, 12, 8, 5, 9, 11, 1, 6, 10, 13, 3, 14, 7, 15]
stop:
  time: 60s
