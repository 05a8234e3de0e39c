version: 1
machine: stack
problem:
  builtin: factorial
genome: statements
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 24000
  test_steps: 48000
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
