version: 1
machine: iris
problem:
  ranges:
    "n": 0..20
start_from: /tmp/original/odd.py
genome: program
objectives: [error, steps, size]
ranking: priority
limits:
  steps: 1000000
  test_steps: 4000000
search:
  islands: 2
  population: 20
  selection: portfolio
  shrink: 100000
seed: 1
stop:
  generations: 4
  solved: false
checkpoint:
  every: 10s
