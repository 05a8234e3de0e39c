"""The estimators for scikit-learn."""

import numbers
import warnings
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Self

import numpy as np
from joblib import effective_n_jobs
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, ClassifierMixin, MultiOutputMixin, RegressorMixin
from sklearn.utils import check_array, check_random_state, check_X_y
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_is_fitted, validate_data

from . import _formulas
from ._columns import Encoding, Floats, Frame, column_names, identifiers, is_frame, to_csv
from ._command import Setting, duration
from ._run import TABLE, Pick, predict, search

if TYPE_CHECKING:
    import sympy

# Whole weights repeat their rows, unless that would give over so many times as many.
_MOST_REPEATS = 10


class _SymbolicModel(BaseEstimator):
    """What the two estimators share."""

    def __init__(
        self,
        *,
        max_evaluations: int | None = 1_000_000,
        max_time: float | None = None,
        max_size: int | None = None,
        functions: Sequence[str] | None = None,
        settings: Mapping[str, Setting] | None = None,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = -1,
        verbose: bool = False,
    ) -> None:
        self.max_evaluations = max_evaluations
        self.max_time = max_time
        self.max_size = max_size
        self.functions = functions
        self.settings = settings
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def front(self) -> list[_formulas.Formula]:
        """Returns the closest formula that was found of each size, from the shortest on."""
        check_is_fitted(self)
        return _formulas.front(self.run_)

    def _check_names(self, X: Frame, *, reset: bool) -> None:
        """Has scikit-learn record or check a frame's names, which it refuses unless they are distinct and of one type."""
        named = X.set_axis(column_names(X) or range(X.shape[1]), axis="columns")
        validate_data(self, named, reset=reset, skip_check_array=True)

    def _fit_inputs(self, X: ArrayLike, y: ArrayLike, *, regression: bool) -> tuple[Floats, NDArray[np.generic]]:
        """Checks the data, and learns how its columns become numbers."""
        options = {"dtype": np.float64, "multi_output": regression, "y_numeric": regression, "ensure_min_samples": 2}
        if is_frame(X):
            self._check_names(X, reset=True)
            self._encoding = Encoding.of_frame(X)
            inputs, targets = check_X_y(self._encoding.encode(X), y, estimator=self, **options)
        else:
            inputs, targets = validate_data(self, X, y, **options)
            self._encoding = Encoding([f"x{i}" for i in range(inputs.shape[1])], {})
        return inputs, targets

    def _inputs(self, X: ArrayLike) -> Floats:
        check_is_fitted(self)
        if is_frame(X):
            self._check_names(X, reset=False)
            return np.asarray(check_array(self._encoding.encode(X), estimator=self))
        if self._encoding.categories:
            raise ValueError("the model was fitted to a DataFrame with text, so X must be one too")
        return np.asarray(validate_data(self, X, reset=False, dtype=np.float64))

    def _search(
        self, inputs: Floats, targets: Floats, weights: Floats, target_names: list[str], **keys: Setting
    ) -> None:
        """Fits a formula to each column of targets. The keys go into the experiment, and "classes" under its problem."""
        features = self._encoding.features()
        *names, weight_name = identifiers([*features, *target_names, "sample_weight"])
        problem: dict[str, Setting] = {
            "data": TABLE,
            "header": True,
            "inputs": names[: len(features)],
            "target": names[len(features) :],
            "holdout": 0,
            "classes": keys.pop("classes", None),
        }
        rows = np.column_stack([inputs, targets])
        if np.all(weights == np.round(weights)) and weights.sum() <= _MOST_REPEATS * len(rows):
            rows = np.repeat(rows, weights.astype(int), axis=0)
        else:
            rows = np.column_stack([rows, weights])
            names.append(weight_name)
            problem["weights"] = weight_name
        if not any(key == "problem.split" for key in self.settings or {}):
            rows = rows[np.lexsort(rows.T)]  # so that their order has no effect
        self.run_ = search(
            {"machine": "butterfly", "problem": problem, **keys},
            self._settings(),
            table=to_csv(names, rows),
            workers=effective_n_jobs(self.n_jobs),
            verbose=self.verbose,
        )
        self.variables_ = dict(zip(names, features, strict=False))
        self.formula_ = _formulas.text_of_best(self.run_)

    def _settings(self) -> dict[str, Setting]:
        seed = self.random_state
        if not isinstance(seed, numbers.Integral):
            seed = check_random_state(seed).randint(2**31 - 1)
        own: dict[str, Setting] = {
            "seed": seed,
            "stop.evaluations": self.max_evaluations,
            "stop.time": duration(self.max_time),
            "formula.max_size": self.max_size,
            "instructions": self.functions,
        }
        return {**{key: value for key, value in own.items() if value is not None}, **(self.settings or {})}

    def _answers(self, X: ArrayLike, pick: Pick, prefix: str) -> Floats:
        """Returns the columns of `evolve predict` whose names begin so, with NaN where there is no answer."""
        inputs = self._inputs(X)
        columns, failures = predict(self.run_, to_csv(list(self.variables_), inputs), pick)
        for failure in failures:
            warnings.warn(f"some rows have no prediction, because {failure}", RuntimeWarning, stacklevel=3)
        wanted = [cells for name, cells in columns.items() if name.startswith(prefix) and name not in self.variables_]
        return np.array([[float(cell or "nan") for cell in cells] for cells in wanted]).T

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "run_")


def _weights(sample_weight: ArrayLike | None, rows: int) -> Floats:
    if sample_weight is None:
        return np.ones(rows)
    weights: Floats = check_array(sample_weight, ensure_2d=False, dtype=np.float64, input_name="sample_weight")
    if weights.shape != (rows,):
        raise ValueError(f"sample_weight has the shape {weights.shape}, and there are {rows} rows")
    if weights.min() < 0 or weights.max() == 0:
        raise ValueError("no sample weight may be negative, and they may not all be zero")
    return weights


class SymbolicRegressor(MultiOutputMixin, RegressorMixin, _SymbolicModel):
    """Finds a formula for each target. X is an array, or a DataFrame whose columns may hold text.

    Parameters
    ----------
    max_evaluations : the budget, in formulas scored. A seed then gives the same fit on any computer.
    max_time : a budget in seconds. The search ends at the first budget that is spent, or once it is exact.
    max_size : the most instructions of a formula.
    functions : what formulas are made of, such as ["add", "mul", "sin"]. By default, all there are.
    settings : any other keys of an experiment, such as {"metric": "huber", "search.islands": 4}.
    random_state : the seed.
    n_jobs : the number of cores, by default all. It has no effect on the fit.
    verbose : whether to print progress.

    Attributes
    ----------
    formula_ : the text of the formula, such as "y = 2 * x0 + sin(x1)".
    variables_ : for each variable of that text, the column that it stands for.
    run_ : the run, to export or to save.
    """

    def fit(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        inputs, targets = self._fit_inputs(X, y, regression=True)
        weights = _weights(sample_weight, len(inputs))
        self._has_columns = targets.ndim == 2
        columns = np.asarray(targets, np.float64).reshape(len(inputs), -1)
        names = [f"y{i}" for i in range(columns.shape[1])] if self._has_columns else ["y"]
        given = list(getattr(y, "columns", [getattr(y, "name", None)]))
        if all(isinstance(name, str) for name in given):
            names = given
        kept = weights > 0
        self._search(inputs[kept], columns[kept], weights[kept], names, metric="mse")
        return self

    def predict(self, X: ArrayLike, pick: Pick = "best") -> Floats:
        """Applies the best formula, or one of the front. Where it has no finite value, that gives NaN and a warning."""
        answers = self._answers(X, pick, "predicted")
        return answers if self._has_columns else answers[:, 0]

    def sympy(self, pick: Pick = "best") -> "sympy.Expr | list[sympy.Expr]":
        """Returns the formula in the columns' own names; if y had columns, a list with one for each."""
        check_is_fitted(self)
        expressions = _formulas.expressions(self.run_, pick, self.variables_)
        return expressions if self._has_columns else expressions[0]


class SymbolicClassifier(ClassifierMixin, _SymbolicModel):
    """Finds a formula for the log-odds of each class; of two classes, only for the second.

    The parameters and the attributes are those of SymbolicRegressor. In formula_, a class goes
    by its index in classes_.
    """

    def fit(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        inputs, labels = self._fit_inputs(X, y, regression=False)
        check_classification_targets(labels)
        weights = _weights(sample_weight, len(inputs))
        kept = weights > 0
        classes, codes = np.unique(labels[kept], return_inverse=True)
        if len(classes) < 2:
            raise ValueError("the rows have only one class, and a classifier needs two or more")
        names = [str(code) for code in range(len(classes))]
        self._search(inputs[kept], codes.astype(np.float64), weights[kept], ["y"], classes=names)
        self.classes_ = classes
        self._shares = np.bincount(codes, weights[kept]) / weights.sum()
        return self

    def predict_proba(self, X: ArrayLike, pick: Pick = "best") -> Floats:
        """Returns a column for each class. A row on which a formula has no value gets their shares, and a warning."""
        probabilities = self._answers(X, pick, "probability_")
        return np.where(np.isnan(probabilities), self._shares, probabilities)

    def predict(self, X: ArrayLike, pick: Pick = "best") -> NDArray[np.generic]:
        """Returns the likeliest class of each row."""
        likeliest = self.predict_proba(X, pick).argmax(axis=1)
        return np.asarray(self.classes_[likeliest])

    def sympy(self, pick: Pick = "best") -> "dict[Hashable, sympy.Expr]":
        """Returns the probability of each class, in the columns' own names."""
        check_is_fitted(self)
        return dict(zip(self.classes_.tolist(), _formulas.expressions(self.run_, pick, self.variables_), strict=True))
