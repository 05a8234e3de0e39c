import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sympy

from irisgp import SymbolicClassifier, SymbolicRegressor

X = np.random.default_rng(1).uniform(1, 3, (60, 2))


def regressor() -> SymbolicRegressor:
    return SymbolicRegressor(max_evaluations=15_000, random_state=1)


@pytest.fixture(scope="module")
def product() -> SymbolicRegressor:
    return regressor().fit(X, 2 * X[:, 0] * X[:, 1])


def test_a_law_is_found(product: SymbolicRegressor) -> None:
    x0, x1 = sympy.symbols("x0 x1")
    assert product.formula_ == "y = 2 * x0 * x1"
    assert product.sympy() == 2 * x0 * x1
    assert product.predict([[10, 20]]) == pytest.approx([400])


def test_each_formula_of_the_front_can_be_picked() -> None:
    y = X[:, 0] * X[:, 1] + np.random.default_rng(3).normal(0, 0.3, len(X))
    model = regressor().fit(X, y)
    front = model.front()
    assert len(front) > 1
    assert [f.size for f in front] == sorted({f.size for f in front})
    assert model.formula_ in [f.text for f in front]
    for f in (front[0], front[-1]):
        assert f.error == pytest.approx(np.mean((model.predict(X, f.pick) - y) ** 2))


def test_a_pickle_works_in_another_process(product: SymbolicRegressor, tmp_path: Path) -> None:
    script = "import pickle, sys; print(pickle.load(sys.stdin.buffer).predict([[3, 4]])[0])"
    output = subprocess.check_output([sys.executable, "-c", script], input=pickle.dumps(product), cwd=tmp_path)
    assert float(output) == pytest.approx(24)


def test_a_saved_run_serves_the_command(product: SymbolicRegressor, tmp_path: Path) -> None:
    product.run_.save(tmp_path / "run")
    subprocess.run([sys.executable, "-m", "irisgp", "report", tmp_path / "run"], check=True)
    assert product.formula_ in (tmp_path / "run/report.html").read_text(encoding="utf-8")


def test_a_frame_may_have_text_and_any_names() -> None:
    names = ["flow, l/s", "flow__l_s", 7, "y", "lambda", "id", "", "input1", "predicted", "NaN", "größe", "pi", "pi"]
    frame = pd.DataFrame(np.random.default_rng(2).uniform(1, 3, (60, len(names))), columns=names)
    frame["colour"] = ["NA", 'a,"b"\n', ""] * 20
    frame["wet"] = [True, False] * 30
    y = 3 * frame["flow, l/s"] + 5 * (frame["colour"] == "NA") - frame["predicted"]
    model = regressor().fit(frame, y)
    flow, na, predicted = map(sympy.Symbol, ["flow, l/s", "colour=NA", "predicted"])
    assert model.sympy() == 3 * flow + 5 * na - predicted
    assert model.variables_["flow__l_s"] == "flow__l_s"
    assert model.predict(frame) == pytest.approx(y.to_numpy())
    with pytest.warns(UserWarning, match="'colour' has categories that were not fitted.*teal"):
        model.predict(frame.assign(colour="teal"))
    with pytest.raises(ValueError, match="'colour' has missing values"):
        model.predict(frame.assign(colour=None))


def test_several_targets_get_a_formula_each() -> None:
    targets = pd.DataFrame({"sum": X[:, 0] + X[:, 1], "the ratio": X[:, 0] / X[:, 1]})
    model = regressor().fit(X, targets)
    x0, x1 = sympy.symbols("x0 x1")
    assert model.sympy() == [x0 + x1, x0 / x1]
    assert model.formula_.splitlines()[1] == "the_ratio = x0 / x1"


def test_weights_decide_between_rows_that_disagree() -> None:
    y = np.where(np.arange(60) < 30, X[:, 0], -X[:, 0])
    model = regressor().set_params(max_evaluations=2000).fit(X, y, np.where(y > 0, 1e-4, 0.9))
    assert model.predict(X) == pytest.approx(-X[:, 0], rel=0.02)


def test_a_row_without_a_value_is_nan() -> None:
    model = regressor().fit(X[:, :1], np.log(X[:, 0]))
    with pytest.warns(RuntimeWarning, match="no finite number"):
        assert np.isnan(model.predict([[-1], [1]])).tolist() == [True, False]


def test_a_classifier_agrees_with_its_expressions() -> None:
    labels = np.array(["low", "mid", "high"])[np.digitize(X[:, 0], [1.7, 2.3])]
    model = SymbolicClassifier(max_evaluations=6000, random_state=1).fit(X, labels)
    assert model.score(X, labels) > 0.9
    row = dict(zip(sympy.symbols("x0 x1"), X[0], strict=True))
    expressions = model.sympy()
    assert list(expressions) == ["high", "low", "mid"]
    assert [float(e.subs(row)) for e in expressions.values()] == pytest.approx(model.predict_proba(X[:1])[0])


def test_bad_settings_are_named(monkeypatch: pytest.MonkeyPatch) -> None:
    with pytest.raises(ValueError, match='instructions.*"sine".*did you mean "sin"'):
        SymbolicRegressor(functions=["sine"]).fit(X, X[:, 0])
    monkeypatch.setenv("IRISGP_BINARY", "no-such-evolve")
    with pytest.raises(FileNotFoundError, match="cannot run no-such-evolve"):
        regressor().fit(X, X[:, 0])
