# Factorials: n in R[0], n! in R[1]
# Trains on n = 0 to 9, validates up to n = 13, and tests up to n = 20.
machine: iris
problem:
  builtin: factorial
stop:
  time: 60s
