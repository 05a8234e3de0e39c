# Fibonacci numbers on HVM: @main(n) gives F(n)
# Numbers have 32 bits, so the cases end at n = 47: it trains on n = 0 to 15,
# validates up to n = 31, and tests up to n = 47, in 40,000 interactions a case.
machine: hvm
problem:
  builtin: fibonacci
stop:
  time: 60s
