"""scikit-learn's own checks of an estimator, none exempted."""

from collections.abc import Callable

from sklearn.base import BaseEstimator
from sklearn.utils.estimator_checks import parametrize_with_checks

from irisgp import SymbolicClassifier, SymbolicRegressor

TINY = {"search.islands": 1, "search.population": 4, "stop.generations": 1}


@parametrize_with_checks(  # type: ignore[untyped-decorator]
    [SymbolicRegressor(settings=TINY, n_jobs=1), SymbolicClassifier(settings=TINY, n_jobs=1)]
)
def test_check(estimator: BaseEstimator, check: Callable[[BaseEstimator], None]) -> None:
    check(estimator)
