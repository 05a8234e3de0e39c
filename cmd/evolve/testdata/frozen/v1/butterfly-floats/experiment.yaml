version: 1
machine: butterfly
problem:
  cases:
    - in: [-2.90]
      out: [-0.7387]
    - in: [-2.65]
      out: [-0.4654]
    - in: [-2.40]
      out: [-0.2393]
    - in: [-2.15]
      out: [-0.0893]
    - in: [-1.90]
      out: [-0.0174]
    - in: [-1.65]
      out: [-0.0002]
    - in: [-1.40]
      out: [0.0025]
    - in: [-1.15]
      out: [0.0356]
    - in: [-0.90]
      out: [0.1347]
    - in: [-0.65]
      out: [0.3143]
    - in: [-0.40]
      out: [0.5624]
    - in: [-0.15]
      out: [0.8410]
    - in: [0.10]
      out: [1.0943]
    - in: [0.35]
      out: [1.2615]
    - in: [0.60]
      out: [1.2914]
    - in: [0.85]
      out: [1.1558]
    - in: [1.10]
      out: [0.8578]
    - in: [1.35]
      out: [0.4327]
    - in: [1.60]
      out: [-0.0584]
    - in: [1.85]
      out: [-0.5405]
    - in: [2.10]
      out: [-0.9406]
    - in: [2.35]
      out: [-1.2027]
    - in: [2.60]
      out: [-1.2986]
    - in: [2.85]
      out: [-1.2331]
  tolerance: 8e-07
genome: floats
instructions: [add, sub, mul, sin, cos, if]
objectives: [error, size, steps]
ranking: priority
metric: mse
limits:
  steps: 16000
  test_steps: 32000
search:
  islands: 3
  population: 24
  selection: portfolio
seed: 146
stop:
  generations: 8
  solved: false
checkpoint:
  every: 10s
