version: 1
machine: iris
problem:
  sequence: [0, 2, 6, 12, 20, 30, 42, 56, 72]
genome: statements
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 5000
  test_steps: 10000
search:
  islands: 2
  population: 30
  selection: portfolio
  shrink: 0
seed: 1
stop:
  generations: 40
  solved: true
checkpoint:
  every: 10s
