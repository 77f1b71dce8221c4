"""The functions that equations are written with, beside Python's own operators."""

from collections.abc import Iterable, Mapping
from functools import reduce

from methodologies.core.expression import Aggregate, Choice, Expr, Operand, Sheet, aligned, as_expr, operation


def least(a: Operand, b: Operand) -> Expr:
    return operation("min", a, b)


def greatest(a: Operand, b: Operand) -> Expr:
    return operation("max", a, b)


def absolute(value: Operand) -> Expr:
    return operation("abs", value)


def sqrt(value: Operand) -> Expr:
    return operation("sqrt", value)


def ln(value: Operand) -> Expr:
    return operation("ln", value)


def floor(value: Operand) -> Expr:
    return operation("floor", value)


def rounded(value: Operand, places: int) -> Expr:
    return operation("round", value, places)


def student_t(probability: Operand, freedom: Operand) -> Expr:
    """The one-sided quantile of Student's t."""
    return operation("t", probability, freedom)


def given(value: Expr) -> Expr:
    """Whether an optional number or date was filled in."""
    return operation("given", value)


def sum_of(terms: Iterable[Operand]) -> Expr:
    """a + b + ..., for a list of terms that depends on the options; 0 if there are none."""
    exprs = [as_expr(term) for term in terms]
    return reduce(Expr.__add__, exprs) if exprs else as_expr(0)


def cases(*branches: tuple[Expr, Operand], otherwise: Operand | None = None) -> Expr:
    """The value beside the first test that holds."""
    flat: list[Operand] = [part for branch in branches for part in branch]
    return Choice(*aligned(flat if otherwise is None else [*flat, otherwise]))


def when(test: Expr, then: Operand, otherwise: Operand) -> Expr:
    return cases((test, then), otherwise=otherwise)


def if_any(amount: Expr, value: Operand) -> Expr:
    """`value`, or 0 where the amount is 0: a factor is needed only when a record calls for it."""
    return when(operation("<>", amount, 0), value, 0)


def choose(code: Expr, values: Mapping[str, Operand], otherwise: Operand | None = None) -> Expr:
    return cases(*((code.is_(key), value) for key, value in values.items()), otherwise=otherwise)


def stated_or(value: Expr, otherwise: Operand) -> Expr:
    """A row's own value where it has one."""
    return when(given(value), value, otherwise)


def total(values: Expr, per: Sheet | None = None) -> Expr:
    """The sum over all rows, or over the rows linked to each row of the parent sheet `per`."""
    return _aggregate("total", per, values)


def count(values: Expr, per: Sheet | None = None) -> Expr:
    return _aggregate("count", per, values)


def mean(values: Expr, per: Sheet | None = None) -> Expr:
    return _aggregate("mean", per, values)


def largest(values: Expr, per: Sheet | None = None) -> Expr:
    return _aggregate("largest", per, values)


def stdev(values: Expr, per: Sheet | None = None) -> Expr:
    """The sample standard deviation."""
    return _aggregate("stdev", per, values)


def slope(y: Expr, x: Expr, per: Sheet | None = None) -> Expr:
    """The least-squares slope of y against x."""
    return _aggregate("slope", per, y, x)


def r_squared(y: Expr, x: Expr, per: Sheet | None = None) -> Expr:
    return _aggregate("r_squared", per, y, x)


def _aggregate(word: str, per: Sheet | None, *columns: Expr) -> Expr:
    operands, over = aligned(columns)
    if over is None:
        raise ValueError(f"{word}() needs a value for each row of a sheet")
    link = None if per is None else over.link_towards(per)
    if link is not None and over.links[link] is not per:
        raise ValueError(f"{word}() goes one link at a time: first per {over.links[link].name}")
    return Aggregate(word, over, link, operands, per)
