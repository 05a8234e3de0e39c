# Greatest common divisors: a in R[0], b in R[1], the answer in R[2]
# A quarter of the 2,000 pairs is held out for the test.
machine: iris
problem:
  builtin: gcd
stop:
  time: 60s
