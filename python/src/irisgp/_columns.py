"""From arrays and frames to a table of numbers, whose columns have names that a formula can use."""

import keyword
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

Frame = Any
"""A pandas DataFrame. The package does not need pandas, so it cannot name the type."""

# These mean something else in a formula, or in a table's header.
_RESERVED = re.compile(
    r"where|pi|abs|min|max|f?mod|pow|sqrt|exp|log|a?sin|a?cos|a?tan|tanh"
    r"|(?i:(in|out)put_?\d+|(predicted|residual|probability|log_odds)(_.*)?"
    r"|true|false|nan?|nat|null|none|missing|inf(inity)?)"
)


def is_frame(X: object) -> bool:
    return hasattr(X, "iloc") and hasattr(X, "columns")


def column_names(X: Frame) -> list[str] | None:
    """Returns them as different strings, a repeat as pandas reads one from a file; or None if none is a string."""
    if not any(isinstance(name, str) for name in X.columns):
        return None
    names: list[str] = []
    for column in map(str, X.columns):
        name, repeats = column, 0
        while name in names:
            repeats += 1
            name = f"{column}.{repeats}"
        names.append(name)
    return names


def identifiers(names: Sequence[str]) -> list[str]:
    """Returns a different identifier for each name: the name itself, if that will do."""

    def is_free(name: str) -> bool:
        return name not in found and not keyword.iskeyword(name) and not _RESERVED.fullmatch(name)

    plain = ["".join(c if c.isalpha() or c in "0123456789" else "_" for c in name) for name in names]
    plain = [name if name[:1].isalpha() else "x" + name for name in plain]
    found = [""] * len(names)
    for i in sorted(range(len(names)), key=lambda i: plain[i] != names[i]):  # those that may stay choose first
        name = plain[i] if is_free(plain[i]) or not _RESERVED.fullmatch(plain[i] + "_") else "x_" + plain[i]
        while not is_free(name):
            name += "_"
        found[i] = name
    return found


@dataclass(frozen=True)
class Encoding:
    """How the columns of X become numbers. One of text gets an indicator for each category; of two, for the second."""

    names: list[str]
    categories: dict[int, list[str]]
    """By column, for those of text."""

    @classmethod
    def of_frame(cls, X: Frame) -> Self:
        categories = {}
        for i in range(X.shape[1]):
            column = X.iloc[:, i]
            if column.dtype.name == "category" or (
                column.dtype.kind in "OU" and any(isinstance(cell, str) for cell in column)
            ):
                categories[i] = sorted(set(_texts(X, i)))
        return cls(column_names(X) or [f"x{i}" for i in range(X.shape[1])], categories)

    def _indicated(self, i: int) -> list[str]:
        return self.categories[i][1:] if len(self.categories[i]) == 2 else self.categories[i]

    def features(self) -> list[str]:
        """Names the columns of numbers. An indicator is called like "colour=red"."""
        features = []
        for i, name in enumerate(self.names):
            features += [f"{name}={category}" for category in self._indicated(i)] if i in self.categories else [name]
        return features

    def encode(self, X: Frame) -> Floats:
        columns = []
        for i, name in enumerate(self.names):
            if i not in self.categories:
                columns.append(_numbers(X, i))
                continue
            texts = _texts(X, i)
            unseen = sorted(set(texts) - set(self.categories[i]))
            if unseen:
                message = f"column {name!r} has categories that were not fitted, whose indicators are all 0: {unseen}"
                warnings.warn(message, stacklevel=2)
            columns += [np.array([text == category for text in texts], float) for category in self._indicated(i)]
        return np.column_stack(columns) if columns else np.empty((len(X), 0))


def _texts(X: Frame, i: int) -> list[str]:
    if X.iloc[:, i].isna().any():
        raise ValueError(f"column {X.columns[i]!r} has missing values (NaN); drop those rows, or impute them")
    return [str(cell) for cell in X.iloc[:, i]]


def _numbers(X: Frame, i: int) -> Floats:
    column = X.iloc[:, i]
    if column.dtype.kind in "cmM":
        raise ValueError(f"column {X.columns[i]!r} is of the type {column.dtype}; make it real numbers or text")
    try:
        numbers: Floats = column.to_numpy(dtype=np.float64, na_value=np.nan)
    except ValueError as error:
        raise ValueError(f"column {X.columns[i]!r} must hold numbers: {error}") from None
    if not np.isfinite(numbers).all():
        raise ValueError(f"column {X.columns[i]!r} has NaN or infinity; drop those rows, or impute them")
    return numbers


def to_csv(names: Sequence[str], rows: Floats) -> str:
    """Writes each number so that it is read back to the bit."""
    return "".join(",".join(map(str, row)) + "\n" for row in [names, *rows.tolist()])
