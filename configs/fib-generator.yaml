# A generator: given a count, write that many Fibonacci numbers into R
# Trains on counts up to 15, validates up to 36, and tests up to 46.
machine: iris
problem:
  builtin: fibonacci-list
objectives: [error, size, steps]
stop:
  time: 2m
