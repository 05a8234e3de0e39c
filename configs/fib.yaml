# Fibonacci numbers: n in R[0], F(n) in R[1]
# Trains on n = 0 to 15, validates up to n = 80, and tests up to n = 90.
machine: iris
problem:
  builtin: fibonacci
objectives: [error, size, steps]
stop:
  time: 60s
