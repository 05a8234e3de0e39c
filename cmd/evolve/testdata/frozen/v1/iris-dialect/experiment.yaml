version: 1
machine: iris
problem:
  cases:
    - in: [-5, 18]
      out: [21]
    - in: [18, 2]
      out: [36]
    - in: [-1, 3]
      out: [6]
    - in: [6, 14]
      out: [17]
    - in: [6, 20]
      out: [23]
    - in: [3, 6]
      out: [9]
    - in: [-6, 15]
      out: [18]
    - in: [-9, 12]
      out: [15]
    - in: [4, 19]
      out: [22]
    - in: [15, 0]
      out: [30]
    - in: [13, 14]
      out: [17]
    - in: [-1, 7]
      out: [10]
    - in: [9, 3]
      out: [18]
    - in: [19, 10]
      out: [38]
    - in: [-9, 0]
      out: [3]
    - in: [-9, 20]
      out: [23]
    - in: [8, 0]
      out: [16]
    - in: [19, 12]
      out: [38]
    - in: [12, 6]
      out: [24]
    - in: [4, 0]
      out: [8]
    - in: [7, 7]
      out: [10]
    - in: [15, 14]
      out: [30]
    - in: [6, 17]
      out: [20]
    - in: [-2, 11]
      out: [14]
dialect: [case, else, expressions, merged, output]
genome: statements
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 5000
  test_steps: 10000
search:
  islands: 3
  population: 24
  selection: portfolio
seed: 1
stop:
  generations: 8
  solved: false
checkpoint:
  every: 10s
