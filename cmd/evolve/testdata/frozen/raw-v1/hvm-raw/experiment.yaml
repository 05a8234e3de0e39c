version: 1
machine: hvm
problem:
  ranges:
    input1: 0..20
start_from: /tmp/original/squares.hvm
genome: raw
objectives: [error, steps, size]
ranking: priority
limits:
  steps: 20000
  test_steps: 40000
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
