version: 1
machine: hvm
problem:
  builtin: list-max
genome: superposed
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 20000
  test_steps: 40000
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
