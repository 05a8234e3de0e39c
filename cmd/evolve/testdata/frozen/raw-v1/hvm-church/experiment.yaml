version: 1
machine: hvm
problem:
  cases:
    - in: [[]]
      out: [0]
    - in: [[0]]
      out: [0]
    - in: [[1]]
      out: [1]
    - in: [[3]]
      out: [9]
    - in: [[4]]
      out: [16]
    - in: [[5]]
      out: [25]
    - in: [[0, 0]]
      out: [0]
    - in: [[0, 3]]
      out: [9]
    - in: [[0, 4]]
      out: [16]
    - in: [[0, 5]]
      out: [25]
    - in: [[2, 4]]
      out: [20]
    - in: [[5, 5]]
      out: [50]
    - in: [[0, 2, 1]]
      out: [5]
    - in: [[0, 2, 5]]
      out: [29]
    - in: [[0, 3, 2]]
      out: [13]
    - in: [[0, 3, 3]]
      out: [18]
    - in: [[1, 5, 3]]
      out: [35]
    - in: [[2, 3, 2]]
      out: [17]
    - in: [[2, 3, 5]]
      out: [38]
    - in: [[3, 5, 3]]
      out: [43]
    - in: [[4, 0, 1]]
      out: [17]
    - in: [[4, 1, 2]]
      out: [21]
    - in: [[4, 3, 4]]
      out: [41]
    - in: [[5, 0, 4]]
      out: [41]
    - in: [[5, 1, 2]]
      out: [30]
    - in: [[5, 4, 0]]
      out: [41]
    - in: [[0, 3, 5, 1]]
      out: [35]
    - in: [[0, 5, 3, 2]]
      out: [38]
    - in: [[1, 0, 1, 4]]
      out: [18]
    - in: [[1, 0, 4, 2]]
      out: [21]
    - in: [[1, 3, 4, 2]]
      out: [30]
    - in: [[1, 4, 4, 1]]
      out: [34]
    - in: [[2, 3, 2, 5]]
      out: [42]
    - in: [[3, 4, 5, 1]]
      out: [51]
    - in: [[4, 1, 4, 3]]
      out: [42]
    - in: [[4, 4, 3, 5]]
      out: [66]
    - in: [[4, 4, 4, 2]]
      out: [52]
    - in: [[4, 5, 0, 3]]
      out: [50]
    - in: [[5, 0, 1, 5]]
      out: [51]
    - in: [[5, 5, 5, 2]]
      out: [79]
  harness: church
genome: raw
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 20000
  test_steps: 40000
search:
  islands: 2
  population: 20
  selection: portfolio
seed: 1
stop:
  generations: 4
  solved: false
checkpoint:
  every: 10s
