# Symbolic regression of Koza's quartic, x^4 + x^3 + x^2 + x
# 100 points from -1 to 1; a quarter of them are held out for the test.
machine: butterfly
problem:
  builtin: quartic
metric: mse
stop:
  time: 60s
