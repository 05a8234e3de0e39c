# 4x4 sudoku with one blank, scored on grids that the search never saw
# More blanks: --set problem.builtin=sudoku-2 (or -3, -4, -6, -8).
machine: iris
problem:
  builtin: sudoku-1
stop:
  time: 5m
