version: 1
machine: butterfly
problem:
  cases:
    - in: [0, -2]
      out: [1]
    - in: [0, 0]
      out: [1]
    - in: [0, 2]
      out: [1]
    - in: [0, 3]
      out: [1]
    - in: [0, 5]
      out: [1]
    - in: [1, -2]
      out: [-2]
    - in: [1, 0]
      out: [0]
    - in: [1, 2]
      out: [2]
    - in: [1, 3]
      out: [3]
    - in: [1, 5]
      out: [5]
    - in: [2, -2]
      out: [4]
    - in: [2, 0]
      out: [0]
    - in: [2, 2]
      out: [4]
    - in: [2, 3]
      out: [9]
    - in: [2, 5]
      out: [25]
    - in: [3, -2]
      out: [-8]
    - in: [3, 0]
      out: [0]
    - in: [3, 2]
      out: [8]
    - in: [3, 3]
      out: [27]
    - in: [3, 5]
      out: [125]
    - in: [4, -2]
      out: [16]
    - in: [4, 0]
      out: [0]
    - in: [4, 2]
      out: [16]
    - in: [4, 3]
      out: [81]
    - in: [4, 5]
      out: [625]
    - in: [5, -2]
      out: [-32]
    - in: [5, 0]
      out: [0]
    - in: [5, 2]
      out: [32]
    - in: [5, 3]
      out: [243]
    - in: [5, 5]
      out: [3125]
    - in: [6, -2]
      out: [64]
    - in: [6, 0]
      out: [0]
    - in: [6, 2]
      out: [64]
    - in: [6, 3]
      out: [729]
    - in: [6, 5]
      out: [15625]
    - in: [7, -2]
      out: [-128]
    - in: [7, 0]
      out: [0]
    - in: [7, 2]
      out: [128]
    - in: [7, 3]
      out: [2187]
    - in: [7, 5]
      out: [78125]
  harness: eval
genome: raw
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 16000
  test_steps: 32000
search:
  islands: 2
  population: 60
  selection: portfolio
seed: 2
stop:
  generations: 6
  solved: false
checkpoint:
  every: 10s
