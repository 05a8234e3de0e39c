# Lucas numbers, from nothing but their first 30 terms
# The last ten terms are held out for the test.
machine: iris
problem:
  sequence: [2, 1, 3, 4, 7, 11, 18, 29, 47, 76, 123, 199, 322, 521, 843, 1364,
    2207, 3571, 5778, 9349, 15127, 24476, 39603, 64079, 103682, 167761,
    271443, 439204, 710647, 1149851]
stop:
  time: 60s
