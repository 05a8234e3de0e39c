# The sum of a list on HVM: @main takes a chain of #Cons that ends in #Nil
machine: hvm
problem:
  builtin: list-sum
stop:
  time: 60s
