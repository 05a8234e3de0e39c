version: 1
machine: stack
problem:
  cases:
    - in: [[1, 2, 3]]
      out: [1014]
    - in: [[]]
      out: [1000]
    - in: [[7]]
      out: [1049]
    - in: [[4, 9]]
      out: [1097]
    - in: [[5, 0, 8, 2]]
      out: [1093]
    - in: [[6, 6, 1]]
      out: [1073]
    - in: [[3, 3]]
      out: [1018]
    - in: [[8, 1, 5]]
      out: [1090]
  constants: [1000, 0.5, "a"]
genome: program
primitives: |-
  def square(x: int) -> int:
      return x * x
objectives: [error, size, steps]
ranking: priority
limits:
  steps: 24000
  test_steps: 48000
search:
  islands: 3
  population: 40
  selection: portfolio
seed: 2
stop:
  generations: 8
  solved: false
checkpoint:
  every: 10s
