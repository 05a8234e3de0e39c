"""Symbolic regression, classification and program synthesis, by genetic programming.

The search is that of the command `evolve`, which this package drives.
"""

from ._estimators import SymbolicClassifier, SymbolicRegressor
from ._formulas import Formula
from ._run import Run
from ._synthesis import Program, synthesise

__all__ = ["Formula", "Program", "Run", "SymbolicClassifier", "SymbolicRegressor", "synthesise"]
