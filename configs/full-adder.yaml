# A reversible full adder: (a, b, c, 0) to (a, b, sum, carry)
# With the last bit set, the carry comes out inverted.
machine: iris-bytecode
problem:
  permutation: [0, 1, 2, 3, 6, 7, 5, 4, 10, 11, 9, 8, 13, 12, 15, 14]
stop:
  time: 60s
