version: 1
machine: butterfly
problem:
  data: /data/trees.csv
  target: [area, gap]
  inputs: [width, height]
  relative_tolerance: 1e-06
genome: expression
objectives: [error, size, steps]
ranking: priority
metric: mse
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
  generations: 4
  solved: false
checkpoint:
  every: 10s
