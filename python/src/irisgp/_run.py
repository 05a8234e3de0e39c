"""A run of `evolve`, held in memory."""

import csv
import io
import json
import os
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._command import Setting, evolve, to_yaml

Pick = str | int
"""Which program of a run: "best", "smallest", "fastest", or a place along the front, from 1."""

TABLE = "table.csv"
"""The name by which an experiment knows its data."""

_DISPENSABLE = {".lock", "checkpoint.prev", "fitness.svg"}


@contextmanager
def _scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="irisgp-") as folder:
        yield Path(folder)


@dataclass(frozen=True)
class Run:
    """The files of a run's folder. They include the rows that it was fitted to."""

    files: Mapping[str, bytes] = field(repr=False)

    @property
    def result(self) -> dict[str, Any]:
        """The run's result.json."""
        return dict(json.loads(self.files["result.json"]))

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the run into a new folder, for `evolve resume`, `report`, `plot` and the other commands."""
        Path(folder).mkdir(parents=True)
        for name, data in self.files.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)

    def export(self, format: str, pick: Pick = "best") -> str:
        """Returns a program as "python", "c", "go", "latex", or in any other text format of `evolve export`."""
        with _scratch() as scratch:
            self.save(scratch / "run")
            output, _ = evolve(["export", str(scratch / "run"), f"--format={format}", f"--pick={pick}"], scratch)
        return output.decode()


def search(
    experiment: Mapping[str, Setting],
    settings: Mapping[str, Setting],
    *,
    table: str = "",
    workers: int | None,
    verbose: bool,
) -> Run:
    """Runs an experiment. Each setting replaces a key, and a path in one is relative to the working directory."""
    with _scratch() as scratch:
        (scratch / "experiment").write_text(to_yaml(experiment), encoding="utf-8")
        (scratch / TABLE).write_text(table, encoding="utf-8")
        folder = scratch / "run"
        arguments = ["-c", str(scratch / "experiment"), "--out", str(folder), "--json"]
        arguments += [f"--set={key}={to_yaml(value)}" for key, value in settings.items()]
        if workers is not None:
            arguments.append(f"--workers={workers}")
        evolve(arguments, scratch, verbose=verbose)
        paths = [path for path in sorted(folder.rglob("*")) if path.is_file() and path.name not in _DISPENSABLE]
        run = Run({path.relative_to(folder).as_posix(): path.read_bytes() for path in paths})
    if run.result["best"] is None:
        raise RuntimeError("the time was up before any program had been scored; allow more")
    return run


def predict(run: Run, table: str, pick: Pick) -> tuple[dict[str, list[str]], list[str]]:
    """Returns the columns that `evolve predict` gives for a table, and the reasons for any rows without an answer."""
    with _scratch() as scratch:
        run.save(scratch / "run")
        (scratch / TABLE).write_text(table, encoding="utf-8")
        output, notes = evolve(["predict", str(scratch / "run"), str(scratch / TABLE), f"--pick={pick}"], scratch)
    csv.field_size_limit(max(csv.field_size_limit(), min(len(output), 2**31 - 1)))  # a long string is one cell
    header, *rows = csv.reader(io.StringIO(output.decode(), newline=""))
    columns = {name: [row[i] for row in rows] for i, name in enumerate(header)}
    return columns, re.findall(r"have no prediction, because (.*); the first", notes)
