"""Each word of the vocabulary in its three forms: calculated, printed, and as a spreadsheet formula."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

COMPARISON, SUM, PRODUCT, POWER, ATOM = range(1, 6)


class Word(NamedTuple):
    calculate: Callable[..., Any]
    printed: str
    excel: str
    binding: int = ATOM


def _student_t(probability: Any, freedom: Any) -> Any:
    from scipy.special import stdtrit  # slow to import, and few methodologies need it

    return stdtrit(freedom, probability)


OPERATIONS = {
    "+": Word(np.add, "{} + {}", "{}+{}", SUM),
    "-": Word(np.subtract, "{} − {}", "{}-{}", SUM),
    "*": Word(np.multiply, "{} × {}", "{}*{}", PRODUCT),
    "/": Word(np.divide, "{} / {}", "{}/{}", PRODUCT),
    "^": Word(np.power, "{}^{}", "{}^{}", POWER),
    "<": Word(np.less, "{} < {}", "{}<{}", COMPARISON),
    "<=": Word(np.less_equal, "{} ≤ {}", "{}<={}", COMPARISON),
    ">": Word(np.greater, "{} > {}", "{}>{}", COMPARISON),
    ">=": Word(np.greater_equal, "{} ≥ {}", "{}>={}", COMPARISON),
    "<>": Word(np.not_equal, "{} ≠ {}", "{}<>{}", COMPARISON),
    "=": Word(lambda codes, code: codes == code, "{} is {}", "{}={}", COMPARISON),
    "and": Word(np.logical_and, "({} and {})", "AND({},{})"),
    "or": Word(np.logical_or, "({} or {})", "OR({},{})"),
    "given": Word(lambda value: ~np.isnan(value), "{} is given", "ISNUMBER({})"),
    "min": Word(np.minimum, "min({}, {})", "MIN({},{})"),
    "max": Word(np.maximum, "max({}, {})", "MAX({},{})"),
    "abs": Word(np.abs, "|{}|", "ABS({})"),
    "sqrt": Word(np.sqrt, "√({})", "SQRT({})"),
    "ln": Word(np.log, "ln({})", "LN({})"),
    "floor": Word(np.floor, "floor({})", "INT({})"),
    "round": Word(lambda value, places: np.round(value, int(places)), "round({}, {})", "ROUND({},{})"),
    "t": Word(_student_t, "t({}, {})", "TINV(2*(1-({})),{})"),
}


# An aggregate takes each row's group, the number of groups, and its columns. An empty value
# spoils its group's result: it is never skipped.


def _count(group: np.ndarray, groups: int, *_: np.ndarray) -> np.ndarray:
    return np.bincount(group, minlength=groups).astype(float)


def _total(group: np.ndarray, groups: int, values: np.ndarray) -> np.ndarray:
    if groups == 1:
        return np.array([values.sum(dtype=float)])  # pairwise, so long logs lose no precision
    return np.bincount(group, values, minlength=groups).astype(float, copy=False)


def _mean(group: np.ndarray, groups: int, values: np.ndarray) -> np.ndarray:
    return _total(group, groups, values) / _count(group, groups)


def _largest(group: np.ndarray, groups: int, values: np.ndarray) -> np.ndarray:
    largest = np.full(groups, -np.inf)
    np.maximum.at(largest, group, values)
    return np.where(np.isinf(largest), np.nan, largest)


def _comoment(group: np.ndarray, groups: int, y: np.ndarray, x: np.ndarray) -> np.ndarray:
    deviations = (y - _mean(group, groups, y)[group]) * (x - _mean(group, groups, x)[group])
    return _total(group, groups, deviations)


def _stdev(group: np.ndarray, groups: int, values: np.ndarray) -> np.ndarray:
    freedom = np.maximum(_count(group, groups) - 1, 0)
    return np.sqrt(_comoment(group, groups, values, values) / freedom)


def _slope(group: np.ndarray, groups: int, y: np.ndarray, x: np.ndarray) -> np.ndarray:
    return _comoment(group, groups, y, x) / _comoment(group, groups, x, x)


def _r_squared(group: np.ndarray, groups: int, y: np.ndarray, x: np.ndarray) -> np.ndarray:
    return _slope(group, groups, y, x) * _slope(group, groups, x, y)


AGGREGATES = {
    "total": Word(_total, "Σ({})", "SUM({})"),
    "count": Word(_count, "count({})", "COUNT({})"),
    "mean": Word(_mean, "mean({})", "AVERAGE({})"),
    "largest": Word(_largest, "largest({})", "MAX({})"),
    "stdev": Word(_stdev, "stdev({})", "STDEV({})"),
    "slope": Word(_slope, "slope({} against {})", "SLOPE({},{})"),
    "r_squared": Word(_r_squared, "R²({} against {})", "RSQ({},{})"),
}
