# Factorials on HVM: @main(n) gives n!
# Numbers have 32 bits, so the cases end at n = 12: it trains on n = 0 to 5,
# validates up to n = 8, and tests up to n = 12, in 40,000 interactions a case.
machine: hvm
problem:
  sequence: [1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600]
stop:
  time: 60s
