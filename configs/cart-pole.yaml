# Balance a pole on a cart for ten seconds, from 100 starts that the search never saw
problem:
  world: cart-pole
stop:
  time: 60s
