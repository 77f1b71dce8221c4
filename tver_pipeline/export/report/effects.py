"""What the net reduction is made of, and what each conservative adjustment took from it."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from methodologies.core import Equation, Expr
from methodologies.core.expression import Constant, Operation
from methodologies.core.what_if import figures_if
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.figures import TONNES


def summands(result: ComponentResult) -> dict[Equation, float]:
    """The terms that simply add up to `net`, each with its signed part in it."""
    parts: defaultdict[Equation, float] = defaultdict(float)
    for term, sign in _signed(result.tree.figures["net"], 1):
        if isinstance(term, Equation):
            parts[term] += sign * sum(float(vintage.evaluation.value(term)) for vintage in result.vintages)
    return {term: part for term, part in parts.items() if round(part, 6)}


def figure_of(term: Equation, result: ComponentResult) -> Equation:
    """The figure that a summand is part of."""
    figures = (result.tree.figures[name] for name in TONNES)
    return next(figure for figure in figures if any(part is term for part, _ in _signed(figure, 1)))


def _signed(expr: Expr, sign: int) -> Iterator[tuple[Expr, int]]:
    if isinstance(expr, Operation) and expr.word in "+-":
        yield from _signed(expr.operands[0], sign)
        yield from _signed(expr.operands[1], sign if expr.word == "+" else -sign)
    elif isinstance(expr, Equation):
        parts = list(_signed(expr.body, sign))
        is_sum = all(isinstance(part, Equation) or (isinstance(part, Constant) and not part.value) for part, _ in parts)
        yield from parts if is_sum else [(expr, sign)]
    else:
        yield expr, sign


def adjustments(result: ComponentResult) -> Iterator[tuple[int, Equation, float]]:
    """The year, the adjustment, and its effect on `net`, found by calculating again without it."""
    net = result.tree.figures["net"]
    for vintage in result.vintages:
        evaluation = vintage.evaluation
        for term in result.tree.equations.values():
            if term.without is None:
                continue
            used = evaluation.value(term)
            unadjusted = np.broadcast_to(evaluation.value(term.without), np.shape(used))
            if not np.array_equal(used, unadjusted, equal_nan=True):
                without = figures_if(result.tree.figures, evaluation, terms={term.symbol: unadjusted})
                effect = float(evaluation.value(net)) - without["net"]
                if round(effect, 6):
                    yield vintage.year, term, effect
