"""Tree GP by DEAP on a regression table, as a baseline for speed.

Reads a job as JSON on stdin, and writes what it measured as JSON on stdout.
The search is DEAP's usual one: ramped half-and-half, tournaments, subtree
crossover and mutation under eaSimple, and trees compiled to Python functions.
"""

from __future__ import annotations

import json
import math
import operator
import random
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass

import numpy
from deap import algorithms, base, gp, tools
from numpy.typing import NDArray

Column = NDArray[numpy.float64]
ErrorFunction = Callable[[gp.PrimitiveTree], float]

CROSSOVER_RATE = 0.9
MUTATION_RATE = 0.1
TOURNAMENT = 7


@dataclass(frozen=True)
class Job:
    inputs: list[list[float]]  # a list for each row
    targets: list[float]
    operators: list[str]
    population: int
    size: float  # the mean number of nodes to aim for
    seconds: float  # of processor time, after which no generation begins
    columns: bool  # evaluate with NumPy on whole columns, not row by row
    seed: int


@dataclass
class Measurement:
    evaluations: int = 0
    nodes: int = 0  # over all trees evaluated
    seconds: float = 0.0  # of processor time, without Python's start and imports
    error: float = math.inf  # the least mean squared error


class LeastError(base.Fitness):
    weights = (-1.0,)


class Formula(gp.PrimitiveTree):
    def __init__(self, nodes: list[gp.Primitive | gp.Terminal]) -> None:
        super().__init__(nodes)
        self.fitness = LeastError()


def quotient(a: float, b: float) -> float:
    return a / b if b else 1.0


def primitives(job: Job) -> gp.PrimitiveSet:
    library = numpy if job.columns else math
    known: dict[str, tuple[Callable[..., float | Column], int]] = {
        "add": (operator.add, 2),
        "sub": (operator.sub, 2),
        "mul": (operator.mul, 2),
        "div": (numpy.divide if job.columns else quotient, 2),
        "sin": (library.sin, 1),
        "cos": (library.cos, 1),
    }
    chosen = gp.PrimitiveSet("formula", len(job.inputs[0]))
    for name in job.operators:
        chosen.addPrimitive(*known[name], name=name)
    chosen.addEphemeralConstant("constant", lambda: round(random.uniform(-2, 2), 3))
    return chosen


def error_by_rows(job: Job, chosen: gp.PrimitiveSet) -> ErrorFunction:
    rows = list(zip(job.inputs, job.targets, strict=True))

    def error(tree: gp.PrimitiveTree) -> float:
        function: Callable[..., float] = gp.compile(tree, chosen)
        try:
            return sum([(function(*row) - target) ** 2 for row, target in rows]) / len(rows)
        except (OverflowError, ValueError):
            return math.inf

    return error


def error_by_columns(job: Job, chosen: gp.PrimitiveSet) -> ErrorFunction:
    columns, targets = list(numpy.array(job.inputs).T.copy()), numpy.array(job.targets)
    numpy.seterr(all="ignore")

    def error(tree: gp.PrimitiveTree) -> float:
        residuals = gp.compile(tree, chosen)(*columns) - targets
        return float(residuals @ residuals) / len(targets)

    return error


def search(job: Job) -> Measurement:
    random.seed(job.seed)
    began, measured, chosen = time.process_time(), Measurement(), primitives(job)
    error_of = (error_by_columns if job.columns else error_by_rows)(job, chosen)

    def evaluate(tree: Formula) -> tuple[float]:
        error = error_of(tree)
        if math.isnan(error):
            error = math.inf
        measured.evaluations += 1
        measured.nodes += len(tree)
        measured.error = min(measured.error, error)
        return (error,)

    def contest(population: list[Formula], count: int) -> list[Formula]:
        # Left alone, trees shrink and then bloat. So while the run's mean size is
        # off its aim, those on the wrong side of the aim do not breed.
        too_large = measured.nodes > job.size * measured.evaluations
        entrants = [tree for tree in population if (len(tree) <= job.size) == too_large]
        winners: list[Formula] = tools.selTournament(entrants or population, count, TOURNAMENT)
        return winners

    def branch(pset: gp.PrimitiveSet, type_: type) -> list[gp.Primitive | gp.Terminal]:
        nodes: list[gp.Primitive | gp.Terminal] = gp.genGrow(pset, 0, 3, type_)
        return nodes

    steps = base.Toolbox()
    steps.register("evaluate", evaluate)
    steps.register("select", contest)
    steps.register("mate", gp.cxOnePoint)
    steps.register("mutate", gp.mutUniform, expr=branch, pset=chosen)
    population = [Formula(gp.genHalfAndHalf(chosen, 2, 6)) for _ in range(job.population)]
    while measured.seconds < job.seconds:
        algorithms.eaSimple(population, steps, CROSSOVER_RATE, MUTATION_RATE, 1, verbose=False)
        measured.seconds = time.process_time() - began
    return measured


if __name__ == "__main__":
    json.dump(asdict(search(Job(**json.load(sys.stdin)))), sys.stdout)
