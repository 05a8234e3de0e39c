"""Tables of known laws, the test of a match, and gplearn as a baseline, for the benchmarks of regression.

Reads jobs as JSON on stdin, one a line, and answers each with a line of JSON. The first argument is the
folder of the shared laws, whose own module draws the rows and says whether a formula is the law.
"""

from __future__ import annotations

import csv
import importlib
import json
import math
import random
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

# Laws that a scientist would try first, with constants that are nothing special.
NAMED = {
    "michaelis-menten": ("8.3*s/(2.6+s)", "s:0.2:20"),
    "gaussian": ("4.2*exp(-(x-3.7)**2/(2*1.3**2))", "x:0:8"),
    "logistic": ("95/(1+exp(-0.8*(t-6.5)))", "t:0:14"),
    "arrhenius": ("5.1e5*exp(-4210/T)", "T:290:520"),
    "relativistic-mass": ("m/sqrt(1-v**2/2.998e8**2)", "m:1:10 v:1e7:2.8e8"),
    "damped-oscillator": ("1.7*exp(-0.22*t)*cos(2.4*t+0.9)", "t:0:15"),
}


@dataclass
class Job:
    kind: str  # list, table, judge or gplearn
    law: str = ""
    noise: float = 0
    seed: int = 0
    formula: str = ""
    train: str = ""
    test: str = ""
    seconds: float = 0


def numbers(path: Path, separator: str) -> list[list[float]]:
    return [[float(cell) for cell in line.split(separator)] for line in path.read_text().splitlines()[1:]]


class Laws:
    def __init__(self, folder: Path) -> None:
        sys.dont_write_bytecode = True
        sys.path.insert(0, str(folder))
        self.module: ModuleType = importlib.import_module("laws")
        with open(folder / "feynman.csv") as file:
            self.rows = {row["id"]: row for row in csv.DictReader(file)}
        self.measured: dict[str, list[list[float]]] = {}
        with open(folder / "strogatz" / "formulas.csv") as file:
            for row in csv.DictReader(file):
                points = numbers(folder / "strogatz" / f"{row['id']}.tsv", "\t")
                x, y, _ = zip(*points, strict=True)
                row["variables"] = f"x:{min(x)}:{max(x)} y:{min(y)}:{max(y)}"
                row["formula"] = row["formula"].replace("cot(y)", "1/tan(y)")
                self.rows[row["id"]], self.measured[row["id"]] = row, points
        self.published = list(self.rows)
        for name, (formula, variables) in NAMED.items():
            self.rows[name] = {"id": name, "formula": formula, "variables": variables}

    def table(self, job: Job) -> str:
        """Each seed has its own rows, where they are drawn, and its own noise."""
        if job.law not in self.measured:
            return str(self.module.Law(self.rows[job.law] | {"id": f"{job.law} {job.seed}"}).table(500, job.noise))
        points, r = self.measured[job.law], random.Random(job.seed)
        spread = job.noise * math.sqrt(sum(y * y for *_, y in points) / len(points))
        return "x1,x2,y\n" + "".join(f"{a!r},{b!r},{y + r.gauss(0, spread)!r}\n" for a, b, y in points)

    def judge(self, job: Job) -> bool:
        try:
            return bool(self.module.Law(self.rows[job.law]).found_by(job.formula, job.noise))
        except (SyntaxError, RecursionError, MemoryError):  # Python refuses a formula that is nested too deeply
            return False


def infix(prefix: str) -> str:
    """Rewrites a program of gplearn. Its sqrt and log take the size of their argument."""
    words = {name: f"({{}} {sign} {{}})" for name, sign in {"add": "+", "sub": "-", "mul": "*", "div": "/"}.items()}
    words |= {"sqrt": "sqrt(abs({}))", "log": "log(abs({}))", "sin": "sin({})", "cos": "cos({})"}
    stack: list[str] = []
    for word in reversed(prefix.replace("(", " ").replace(")", " ").replace(",", " ").split()):
        if word in words:
            stack.append(words[word].format(*(stack.pop() for _ in range(words[word].count("{}")))))
        else:
            stack.append(f"x{int(word[1:]) + 1}" if word.startswith("X") else f"({word})")
    return stack[0]


def gplearn(job: Job) -> dict[str, float | str]:
    """Runs whole generations, with gplearn's defaults and more functions, until the processor time is spent."""
    from gplearn.genetic import SymbolicRegressor

    train, test = numbers(Path(job.train), ","), numbers(Path(job.test), ",")
    functions = ("add", "sub", "mul", "div", "sqrt", "log", "sin", "cos")
    model = SymbolicRegressor(
        generations=0, function_set=functions, metric="mse", warm_start=True, low_memory=True, random_state=job.seed
    )
    end = time.process_time() + job.seconds
    while time.process_time() < end:
        model.generations += 1
        model.fit([row[:-1] for row in train], [row[-1] for row in train])
        if model.run_details_["best_fitness"][-1] <= 1e-20:
            break
    try:
        r2 = float(model.score([row[:-1] for row in test], [row[-1] for row in test]))
    except ValueError:  # a prediction is no number
        r2 = -1e9
    return {"formula": "y = " + infix(str(model)), "r2": max(r2, -1e9)}


def main() -> None:
    laws = Laws(Path(sys.argv[1]))
    for line in sys.stdin:
        job = Job(**json.loads(line))
        answer: dict[str, object] = {}
        if job.kind == "list":
            answer = {"published": laws.published, "named": list(NAMED)}
        elif job.kind == "table":
            answer = {"table": laws.table(job)}
        elif job.kind == "judge":
            answer = {"found": laws.judge(job)}
        else:
            answer |= gplearn(job)
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
