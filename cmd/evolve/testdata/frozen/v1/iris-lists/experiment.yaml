version: 1
machine: iris
problem:
  cases:
    - in: [[1, 2, 3]]
      out: [[3, 2, 1]]
    - in: [[]]
      out: [[]]
    - in: [[7]]
      out: [[7]]
    - in: [[4, 9]]
      out: [[9, 4]]
    - in: [[5, 0, 8, 2]]
      out: [[2, 8, 0, 5]]
    - in: [[6, 6, 1, 3, 7]]
      out: [[7, 3, 1, 6, 6]]
    - in: [[11, 2, 30, 4, 15, 9]]
      out: [[9, 15, 4, 30, 2, 11]]
    - in: [[8, 1, 5]]
      out: [[5, 1, 8]]
genome: statements
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 5000
  test_steps: 10000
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
