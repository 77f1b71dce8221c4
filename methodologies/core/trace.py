"""What a value rests on: the equations, parameters and rows that its calculation really reached."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from methodologies.core.evaluation import Evaluation
from methodologies.core.expression import Aggregate, Cell, Choice, Equation, Expr, Parameter, Sheet, Via
from methodologies.core.parameter import Lookup

ONE_VALUE = np.ones(1, bool)


class Trace:
    """Follows expressions down to their inputs. A branch that no row takes is not followed.

    `equations` and `rows` hold a mask over the rows of the equation's sheet, and of each named sheet.
    With `stop_at_equations`, it notes the named terms that it meets and goes no further.
    """

    def __init__(self, evaluation: Evaluation, roots: Iterable[Expr] = (), *, stop_at_equations: bool = False) -> None:
        self.evaluation = evaluation
        self.stop_at_equations = stop_at_equations
        self.equations: dict[Equation, np.ndarray] = {}
        self.parameters: dict[str, Parameter] = {}
        self.rows: dict[str, np.ndarray] = {}
        for root in roots:
            self.follow(root)

    def follow(self, expr: Expr, rows: np.ndarray | None = None) -> None:
        """Add what `expr` rests on, in the masked rows of its sheet (by default all of them)."""
        if rows is None:
            rows = ONE_VALUE if expr.sheet is None else np.ones(self.evaluation.size(expr.sheet), bool)
        if rows.any():
            self._follow(expr, rows)

    def inputs(self, sizes: dict[str, int]) -> dict[str, np.ndarray]:
        """For each input table of the given size, a mask of the rows that were reached."""
        reached: dict[str, np.ndarray] = {}
        for name, rows in self.rows.items():
            for citation in self.evaluation.sheets[name].citations:
                mask = citation.positions(sizes[citation.table], rows)
                reached[citation.table] = reached.get(citation.table, False) | mask
        return reached

    def _follow(self, expr: Expr, rows: np.ndarray) -> None:
        if expr.sheet is None:
            rows = ONE_VALUE
        match expr:
            case Parameter():
                self.parameters[expr.name] = expr
            case Cell():
                self._reach(expr.sheet, rows)
            case Equation():
                known = self.equations.get(expr)
                self.equations[expr] = rows if known is None else known | rows
                if not self.stop_at_equations:
                    self.follow(expr.body, rows if known is None else rows & ~known)
            case Via():
                self._reach(expr.sheet, rows)
                parents = np.zeros(self.evaluation.size(expr.sheet.links[expr.link]), bool)
                parents[self.evaluation.link(expr.sheet, expr.link)[rows]] = True
                self._follow(expr.operands[0], parents)
            case Aggregate():
                members = None if expr.link is None else rows[self.evaluation.link(expr.over, expr.link)]
                for operand in expr.operands:
                    self.follow(operand, members)
            case Lookup():
                codes = self.evaluation.value(expr.operands[0])
                present = np.zeros(len(codes.categories) + 1, bool)
                present[codes.codes[rows]] = True
                used_codes = set(codes.categories[present[:-1]])
                # In the table's order, so that a report does not depend on how its rows were stored.
                for code, entry in expr.table.entries.items():
                    if code in used_codes:
                        self._follow(entry, rows)
                self._follow(expr.operands[0], rows)
            case Choice():
                self._choose(expr, rows)
            case _:
                for operand in expr.operands:
                    self._follow(operand, rows)

    def _choose(self, choice: Choice, undecided: np.ndarray) -> None:
        for test, value in choice.branches:
            self.follow(test, undecided)
            holds = self.evaluation.value(test)
            self.follow(value, undecided & holds)
            undecided = undecided & ~holds
            if not undecided.any():
                return
        if choice.otherwise is not None:
            self.follow(choice.otherwise, undecided)

    def _reach(self, sheet: Sheet, rows: np.ndarray) -> None:
        self.rows[sheet.name] = self.rows[sheet.name] | rows if sheet.name in self.rows else rows
        self.parameters.update((parameter.name, parameter) for parameter in sheet.parameters)
