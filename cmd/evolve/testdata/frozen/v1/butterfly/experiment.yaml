version: 1
machine: butterfly
problem:
  builtin: factorial
genome: statements
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 16000
  test_steps: 32000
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
