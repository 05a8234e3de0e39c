version: 1
machine: iris
problem:
  sequence: [2, 3, 5, 7, 11, 13, 17, 19, 23]
genome: program
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 1000000
  test_steps: 4000000
search:
  islands: 2
  population: 6
  selection: portfolio
  variation:
    point: 3
    insert: 2
    crossover: 1
seed: 1
stop:
  generations: 15
  solved: true
checkpoint:
  every: 10s
