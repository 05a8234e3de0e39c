# The artificial ant: eat all the food on a trail in 600 moves, seeing only the cell ahead
# A trail of your own: --set problem.trail=FILE, with # for food and . for none.
problem:
  world: ant
  ticks: 600
  memory: {state: int}
stop:
  time: 60s
