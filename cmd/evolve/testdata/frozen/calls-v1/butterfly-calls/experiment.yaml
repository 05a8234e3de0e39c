version: 1
machine: butterfly
problem:
  cases:
    - in: [-4.0]
      out: [-2.900]
    - in: [-3.6]
      out: [-2.860]
    - in: [-3.2]
      out: [-2.820]
    - in: [-2.8]
      out: [-2.780]
    - in: [-2.4]
      out: [-2.490]
    - in: [-2.0]
      out: [-1.950]
    - in: [-1.6]
      out: [-1.410]
    - in: [-1.2]
      out: [-0.870]
    - in: [-0.8]
      out: [-0.330]
    - in: [-0.4]
      out: [0.210]
    - in: [0.0]
      out: [0.750]
    - in: [0.4]
      out: [1.290]
    - in: [0.8]
      out: [1.830]
    - in: [1.2]
      out: [2.370]
    - in: [1.6]
      out: [2.660]
    - in: [2.0]
      out: [2.700]
    - in: [2.4]
      out: [2.740]
    - in: [2.8]
      out: [2.780]
    - in: [3.2]
      out: [2.820]
    - in: [3.6]
      out: [2.860]
    - in: [4.0]
      out: [2.900]
  tolerance: 2.2e-06
  relative_tolerance: 1e-06
genome: expression
primitives: |-
  def clip(v: float) -> float:
      if abs(v) > 1:
          return v / abs(v)
      return v
instructions: [add, mul, clip]
objectives: [error, size, steps]
ranking: priority
metric: mse
limits:
  steps: 16000
  test_steps: 32000
search:
  islands: 2
  population: 12
  selection: archive
  sample: 64
  restart: 800
seed: 1
stop:
  generations: 6
  solved: false
checkpoint:
  every: 10s
