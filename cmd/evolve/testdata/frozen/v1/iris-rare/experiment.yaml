version: 1
machine: iris
problem:
  sequence: [1, 1, 1, 1, 4, 1, 1, 1, 8, 1, 1, 1, 12, 1, 1, 1, 16, 1, 1, 1, 20, 1, 1, 1, 24, 1, 1, 1, 28, 1, 1, 1, 32, 1, 1, 1, 36, 1, 1, 1, 40, 1, 1, 1, 44, 1, 1, 1, 48, 1, 1, 1, 52, 1, 1, 1, 56, 1, 1, 1, 60, 1, 1, 1, 64, 1, 1, 1, 68, 1, 1, 1, 72, 1, 1, 1, 76, 1, 1, 1, 80]
genome: statements
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 5000
  test_steps: 10000
search:
  islands: 6
  population: 12
  selection: portfolio
seed: 3
stop:
  generations: 3
  solved: false
checkpoint:
  every: 10s
