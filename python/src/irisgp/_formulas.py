"""The formulas of a run, as text and for SymPy."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._run import Pick, Run

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True)
class Formula:
    """One of the front. With several targets or classes, its text has a line for each."""

    pick: int
    """Its place along the front, which the argument `pick` takes."""
    size: int
    """Its length, in instructions."""
    error: float
    """Its loss on the rows that were fitted."""
    text: str


def front(run: Run) -> list[Formula]:
    programs = sorted(json.loads(run.export("json", "front")), key=lambda p: (p["size"], -p["train_error"]))
    return [Formula(i + 1, p["size"], p["train_error"], p["pseudo"].strip()) for i, p in enumerate(programs)]


def text_of_best(run: Run) -> str:
    best = run.result["best"]
    return "\n".join(part["formula"] for part in best.get("formulas", [best]))


def expressions(run: Run, pick: Pick, names: Mapping[str, str]) -> "list[sympy.Expr]":
    """Returns one for each target, or the probability of each class. The symbols get the names that they map to."""
    import sympy  # which takes a third of a second

    parsed = sympy.parse_expr(run.export("sympy", pick))
    if isinstance(parsed, dict):
        parsed = tuple(parsed.values())
    symbols = {sympy.Symbol(variable): sympy.Symbol(name) for variable, name in names.items()}
    return [sympy.sympify(e).xreplace(symbols) for e in (parsed if isinstance(parsed, tuple) else [parsed])]
