# 3_17, a benchmark permutation of three bits
machine: iris-bytecode
problem:
  permutation: [7, 1, 4, 3, 0, 2, 6, 5]
stop:
  time: 60s
