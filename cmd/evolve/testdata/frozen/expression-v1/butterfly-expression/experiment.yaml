version: 1
machine: butterfly
problem:
  data: /data/decay.csv
  target: "y"
  inputs: [t]
  tolerance: 5e-07
  relative_tolerance: 1e-06
  weights: count
genome: expression
objectives: [error, size, steps]
ranking: priority
metric: mse
formula:
  max_size: 14
limits:
  steps: 16000
  test_steps: 32000
search:
  islands: 2
  population: 6
  selection: archive
  sample: 64
  restart: 800
seed: 1
stop:
  generations: 6
  solved: false
checkpoint:
  every: 10s
