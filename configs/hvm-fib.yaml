# Fibonacci numbers on HVM: @main(n) gives F(n)
# Numbers have 32 bits, so the cases end at n = 47: it trains on n = 0 to 15,
# validates up to n = 31, and tests up to n = 47, in 40,000 interactions a case.
machine: hvm
problem:
  sequence: [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987, 1597, 2584, 4181,
    6765, 10946, 17711, 28657, 46368, 75025, 121393, 196418, 317811, 514229, 832040, 1346269,
    2178309, 3524578, 5702887, 9227465, 14930352, 24157817, 39088169, 63245986, 102334155,
    165580141, 267914296, 433494437, 701408733, 1134903170, 1836311903, 2971215073]
stop:
  time: 60s
