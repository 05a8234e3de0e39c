# Sums of squares: n in R[0], 1 + 4 + ... + n*n in R[1]
# Trains on n = 0 to 15, validates up to n = 90, and tests up to n = 100.
machine: iris
problem:
  builtin: sum-of-squares
stop:
  time: 60s
