# The 11-multiplexer: 3 address bits choose one of 8 data bits
problem:
  builtin: multiplexer-11
instructions: [and, or, not, if]
