"""Program synthesis from examples."""

import ast
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ._command import Setting, duration
from ._run import Run, predict, search

Scalar = bool | int | float | str
Value = Scalar | list[bool] | list[int] | list[float] | list[str]
Values = Value | tuple[Value, ...]
"""One value, or a tuple of several."""

_TYPE_NAMES: dict[type, str] = {bool: "bool", int: "int", float: "float", str: "string"}
_LIST = "list of "


@dataclass(frozen=True)
class Program:
    """A program that was synthesised. Calling it runs it on its machine, in a process, under a limit on its steps."""

    source: str
    """Its text, in a small subset of Python. `run.export("python")` gives a module that stands alone."""
    solved: bool
    """Whether it is exact on every example, and some of them were held out of the search."""
    run: Run
    input_types: list[str]
    output_types: list[str]

    def __str__(self) -> str:
        return self.source

    def __call__(self, *inputs: Value) -> Values:
        """Returns the output, or a tuple of them. If the program halts, it raises RuntimeError."""
        if len(inputs) != len(self.input_types):
            raise TypeError(f"the program takes ({', '.join(self.input_types)}), and was given {len(inputs)} values")
        row = {f"input{i + 1}": _plain(value) for i, value in enumerate(inputs)}
        for (name, value), wanted in zip(row.items(), self.input_types, strict=True):
            given = _type_of([value], name)
            if given not in (wanted, wanted.replace("float", "int")) and not (value == [] and wanted.startswith(_LIST)):
                raise TypeError(f"{name} must be of the type {wanted}, and {value!r} is not")
        columns, failures = predict(self.run, json.dumps(row, allow_nan=False) + "\n", "best")
        if failures:
            raise RuntimeError(failures[0])
        cells = [cells[0] for name, cells in columns.items() if name.startswith("predicted")]
        outputs = tuple(_parse(cell, type_name) for cell, type_name in zip(cells, self.output_types, strict=True))
        return outputs[0] if len(outputs) == 1 else outputs


def synthesise(
    examples: Iterable[tuple[Values, Values]],
    *,
    max_time: float = 60,
    seed: int | None = None,
    settings: Mapping[str, Setting] | None = None,
    verbose: bool = False,
) -> Program:
    """Searches for a program that turns each example's inputs into its outputs, and returns the best that it finds.

    A value is an int, a float, a bool, a str, or a list of one of those; several go in a tuple. A quarter of the
    examples are held out, to test the program. The settings are any other keys of an experiment.
    """
    pairs = list(examples)
    if not pairs:
        raise ValueError("there are no examples")
    for i, pair in enumerate(pairs):
        if not isinstance(pair, Sequence) or len(pair) != 2:
            raise ValueError(f"example {i + 1} is not a pair of inputs and outputs: {pair!r}")
    inputs, input_types = _side([pair[0] for pair in pairs], "input")
    outputs, output_types = _side([pair[1] for pair in pairs], "output")
    cases: list[Setting] = [{"in": given, "out": wanted} for given, wanted in zip(inputs, outputs, strict=True)]
    run = search(
        {"problem": {"cases": cases, "types": input_types | output_types}},
        {"seed": seed, "stop.time": duration(max_time), **(settings or {})},
        workers=None,
        verbose=verbose,
    )
    return Program(
        run.export("pseudo"), run.result["solved"], run, list(input_types.values()), list(output_types.values())
    )


def _side(sides: list[Values], stem: str) -> tuple[list[list[Value]], dict[str, str]]:
    """Returns the inputs or the outputs of each example, and their types by their names."""
    rows = [[_plain(value) for value in (side if isinstance(side, tuple) else [side])] for side in sides]
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ValueError(f"example {i + 1} has {len(row)} {stem}s, and the first has {len(rows[0])}")
    names = [f"{stem}{i + 1}" for i in range(len(rows[0]))]
    return rows, {name: _type_of([row[i] for row in rows], name) for i, name in enumerate(names)}


def _plain(value: Value) -> Value:
    """Turns NumPy's numbers and arrays into Python's."""
    given: object = value
    if isinstance(given, np.ndarray | np.generic):
        value = given.tolist()
    elif isinstance(given, list):
        value = [item.item() if isinstance(item, np.generic) else item for item in given]
    return value


def _type_of(values: list[Value], name: str) -> str:
    are_lists = all(isinstance(value, list) for value in values)
    items = [item for value in values if isinstance(value, list) for item in value] if are_lists else values
    types: set[type] = {type(item) for item in items} or {int}
    if types == {int, float}:
        types = {float}
    if len(types) > 1 or not types <= _TYPE_NAMES.keys():
        found = ", ".join(sorted(t.__name__ for t in types))
        raise TypeError(f"{name} must always be one of int, float, bool and str, or a list of one, but it has {found}")
    return (_LIST if are_lists else "") + _TYPE_NAMES[types.pop()]


def _parse(cell: str, type_name: str) -> Value:
    """Reads an output as `evolve predict` writes it."""
    match type_name:
        case "string":
            return cell
        case "bool":
            return cell == "true"
        case "int":
            return int(cell)
        case "float":
            return float(cell)
        case "list of string":
            return [ast.literal_eval(text) for text in re.findall(r'"(?:\\.|[^"\\])*"', cell)]
        case "list of bool":
            return [word == "true" for word in cell[1:-1].split()]
        case "list of int":
            return [int(word) for word in cell[1:-1].split()]
        case _:
            return [float(word) for word in cell[1:-1].split()]
