# 4x4 sudoku with eight blanks: visit each, see its row, column and box, and write a digit or pass
problem:
  world: sudoku
stop:
  time: 60s
