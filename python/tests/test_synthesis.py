import pickle

import numpy as np
import pytest

from irisgp import synthesise
from irisgp._synthesis import Value, Values

QUICK = {"stop.generations": 30, "search.shrink": 0}


def test_a_program_generalises() -> None:
    draw = np.random.default_rng(1)
    lists = [draw.integers(-9, 30, i % 6) for i in range(40)]
    program = synthesise([((xs.tolist(), i), sum(xs) + i) for i, xs in enumerate(lists)], seed=1, settings=QUICK)
    assert program.solved
    assert pickle.loads(pickle.dumps(program))([100, 200], 5) == 305
    assert str(program).startswith("def f(")
    assert "def f(" in program.run.export("python")
    with pytest.raises(TypeError, match="input2 must be of the type int"):
        program([1], "2")


@pytest.mark.parametrize(
    "values",
    [
        ["12", "", "NA", "true", ' a"b\\n\n# é😀 '],
        [1.0, 2.0, -1e-9],
        [True, False],
        [["a b", ""], [], ['"\n😀', "1"]],
        [[0.5, 2.0], [], [-1.0]],
        [[True], [], [False, True]],
    ],
)
def test_values_pass_through_a_program(values: list[Value]) -> None:
    program = synthesise([(v, v) for v in values], seed=1, settings={**QUICK, "problem.holdout": 0})
    assert [repr(program(v)) for v in values] == [repr(v) for v in values]


def test_several_outputs_are_a_tuple() -> None:
    program = synthesise([((a, a * a % 7), (a * a % 7, a)) for a in range(12)], seed=1, settings=QUICK)
    assert program(20, -3) == (-3, 20)
    with pytest.raises(RuntimeError, match="does not fit"):
        program(2**70, 1)


@pytest.mark.parametrize(
    ("examples", "message"),
    [
        ([], "no examples"),
        ([(1, 2), ((1, 2), 3)], "example 2 has 2 inputs"),
        ([(1, 2), ("a", 3)], "input1 must always be one of .* int, str"),
        ([(1, [[2]])], "output1 must always be one of .* list"),
    ],
)
def test_bad_examples_are_named(examples: list[tuple[Values, Values]], message: str) -> None:
    with pytest.raises((TypeError, ValueError), match=message):
        synthesise(examples)
