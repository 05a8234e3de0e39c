version: 1
machine: iris
problem:
  builtin: factorial
genome: statements
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 5000
  test_steps: 10000
search:
  islands: 3
  population: 12
  selection: portfolio
seed: 1
stop:
  generations: 8
  solved: false
checkpoint:
  every: 10s
