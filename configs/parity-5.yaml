# Even parity of 5 bits, without xor
problem:
  builtin: parity-5
instructions: [and, or, nand, nor]
