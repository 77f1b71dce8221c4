"""Which cells of the prepared sheets a value really rests on."""

from collections.abc import Iterable

import numpy as np

from methodologies.core import Expr
from methodologies.core.evaluation import Evaluation
from methodologies.core.expression import Cell
from methodologies.core.trace import Trace


class CellTrace(Trace):
    """`cells` holds a mask of rows, by the names of the sheet and the column."""

    def __init__(self, evaluation: Evaluation, roots: Iterable[Expr]) -> None:
        self.cells: dict[tuple[str, str], np.ndarray] = {}
        super().__init__(evaluation, roots)

    def _follow(self, expr: Expr, rows: np.ndarray) -> None:
        if isinstance(expr, Cell):
            self.cells[expr.sheet.name, expr.name] = self.cells.get((expr.sheet.name, expr.name), False) | rows
        super()._follow(expr, rows)
