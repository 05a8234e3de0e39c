version: 1
machine: iris-bytecode
problem:
  cases:
    - in: ['(0, 0)']
      out: ['(0, 0)']
    - in: ['(0, 5)']
      out: ['(0, 5)']
    - in: ['(1, 0)']
      out: ['(1, 1)']
    - in: ['(1, 7)']
      out: ['(1, 8)']
    - in: ['(2, 2)']
      out: ['(2, 4)']
    - in: ['(3, 4)']
      out: ['(3, 7)']
    - in: ['(4, 1)']
      out: ['(4, 5)']
    - in: ['(5, 9)']
      out: ['(5, 14)']
    - in: ['(6, 0)']
      out: ['(6, 6)']
    - in: ['(7, 3)']
      out: ['(7, 10)']
    - in: ['(8, 8)']
      out: ['(8, 16)']
    - in: ['(9, 2)']
      out: ['(9, 11)']
    - in: ['(11, 6)']
      out: ['(11, 17)']
    - in: ['(12, 20)']
      out: ['(12, 32)']
    - in: ['(15, 1)']
      out: ['(15, 16)']
    - in: ['(17, 13)']
      out: ['(17, 30)']
    - in: ['(20, 5)']
      out: ['(20, 25)']
    - in: ['(23, 0)']
      out: ['(23, 23)']
    - in: ['(30, 11)']
      out: ['(30, 41)']
    - in: ['(41, 19)']
      out: ['(41, 60)']
  type: (nat * nat) <-> (nat * nat)
genome: gates
objectives: [error, size, steps]
ranking: pareto
limits:
  steps: 100000
  test_steps: 200000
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
