"""A figure taken apart: each equation in symbols and in numbers, its parameters, and the rows that it read."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Equation, Expr, Model, Sheet
from methodologies.core.expression import Cell, Choice, Constant, Operation
from methodologies.core.printing import printed
from methodologies.core.trace import Trace
from methodologies.messages.findings import cell_text
from tver_pipeline.calculate.lineage import ranges_as_text, row_ranges
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.figures import FIGURES

MOST_IN_FULL = 6  # components. Of more, only some are taken apart


def figures_in_words(words: Callable[[str], str]) -> dict[str, str]:
    declared = Model().figures
    return {name: words("Credits" if name == "credits" else declared[name].meaning) for name in FIGURES}


def shown(value: Any) -> str:
    """A number to seven figures, or a code."""
    if isinstance(value, str):
        return value
    return f"{value:,.7g}" if abs(value) < 1e7 else f"{value:,.0f}" if math.isfinite(value) else "(none)"


@dataclass
class Worked:
    """An equation with its numbers put in: for the vintage, or for one row."""

    subject: str
    numbers: str
    value: float | None
    rows: list[str]


@dataclass
class Term:
    """`count` is how many values it has here, of which `worked` are the first. `above` marks a repeat."""

    symbol: str
    meaning: str
    unit: str
    equation: str
    section: str
    standing: str
    value: float | None
    count: int
    above: bool = False
    worked: list[Worked] = field(default_factory=list)
    parameters: list[dict[str, Any]] = field(default_factory=list)
    rows: list[str] = field(default_factory=list)
    terms: list["Term"] = field(default_factory=list)
    component: str = ""  # on the first term of a named one


@dataclass
class Explainer:
    """`only` narrows it to one field, plot, meter or the like. `most` limits each list; None lists all."""

    result: ComponentResult
    vintage: PreparedVintage
    only: str | None = None
    most: int | None = 3
    all_rows: bool = False  # list every range of rows, however many rows are worked through

    def __post_init__(self) -> None:
        self.evaluation = self.vintage.evaluation
        self._value = cache(self.evaluation.value)
        self._told: dict[Equation, np.ndarray] = {}
        self.concerned = None if self.only is None else self._concerned(self.only)

    def explain(self, symbol: str) -> Term | None:
        """None if nothing under it concerns `only`."""
        term = self.result.tree.equations[symbol]
        found = self._term(term, np.ones(1 if term.sheet is None else self.evaluation.size(term.sheet), bool))
        return found and replace(found, component=self.result.id)

    def parameter(self, name: str) -> dict[str, Any]:
        declared, given = self.result.tree.parameters[name], self.vintage.parameters[name]
        about = {"name": name, "meaning": declared.meaning, "unit": declared.unit, "default": declared.default}
        return about | given._asdict() | {"overridden": given.standing == "stated" and declared.default is not None}

    def _term(self, term: Equation, rows: np.ndarray) -> Term | None:
        if self.concerned is not None:
            if term.sheet is not None and self.concerned[term.sheet.name].any():
                rows = rows & self.concerned[term.sheet.name]
            whole = Trace(self.evaluation)
            whole.follow(term, rows)
            if not any((mask & self.concerned[name]).any() for name, mask in whole.rows.items()):
                return None
        value = _plain(self._value(term)) if term.sheet is None else None
        found = Term(
            term.symbol,
            term.meaning,
            term.unit,
            printed(term.body),
            term.section,
            term.standing.value,
            value,
            int(rows.sum()),
        )
        told = self._told.get(term, np.zeros(len(rows), bool))
        if found.count and not (rows & ~told).any():
            found.above = True
            return found
        self._told[term] = told | rows
        trace = self._trace(term, rows)
        most = self.most if self.only is None else None
        found.worked = [self._worked(term, int(row)) for row in np.flatnonzero(rows)[:most]]
        found.parameters = [self.parameter(name) for name in trace.parameters]
        found.rows = self._rows(trace)
        found.terms = [each for part, mask in trace.equations.items() if (each := self._term(part, mask))]
        return found

    def _trace(self, term: Equation, rows: np.ndarray) -> Trace:
        trace = Trace(self.evaluation, stop_at_equations=True)
        trace.follow(term.body, rows)
        if self.concerned is not None:
            trace.rows = {
                n: mask & self.concerned[n] if self.concerned[n].any() else mask for n, mask in trace.rows.items()
            }
        return trace

    def _rows(self, trace: Trace) -> list[str]:
        most = None if self.all_rows else self.most and 10 * self.most
        behind = self.result.rows_behind(trace).items()
        return [
            line for table, mask in behind for line in ranges_as_text(row_ranges(self.result.tables[table], mask), most)
        ]

    def _worked(self, term: Equation, row: int) -> Worked:
        def at(expr: Expr) -> Any:
            return self._value(expr) if expr.sheet is None else self._value(expr)[row]

        def put_in(expr: Expr) -> str | None:
            if isinstance(expr, Choice):
                taken = next((value for test, value in expr.branches if at(test)), expr.otherwise)
                text = "(none)" if taken is None else printed(taken, put_in)
                return f"({text})" if isinstance(taken, Operation) and expr is not term.body else text
            if (
                isinstance(expr, Cell)
                and (column := self.vintage.sheets[expr.sheet.name].frame[expr.name]).dtype.kind == "M"
            ):
                return cell_text(column.iloc[row])
            return None if isinstance(expr, Operation | Constant) else shown(at(expr))

        numbers = printed(term.body, put_in)
        if term.sheet is None:
            return Worked("", numbers, _plain(at(term)), [])
        own = Trace(self.evaluation)
        own.rows[term.sheet.name] = np.arange(self.evaluation.size(term.sheet)) == row
        return Worked(subject(self.vintage, term.sheet, row), numbers, _plain(at(term)), self._rows(own))

    def _concerned(self, name: str) -> dict[str, np.ndarray]:
        """For each sheet, the rows that bear the name, lie under one that does, or hold one."""
        sheets = self.result.tree.sheets
        masks: dict[str, np.ndarray] = {}
        for sheet in sheets.values():
            frame = self.vintage.sheets[sheet.name].frame
            named = (
                frame[label].isin([name])
                for label in sheet.labels
                if isinstance(frame[label].dtype, pd.CategoricalDtype)
            )
            under = (masks[parent.name][self.evaluation.link(sheet, link)] for link, parent in sheet.links.items())
            masks[sheet.name] = np.any([np.zeros(len(frame), bool), *named, *under], axis=0)
        for sheet in reversed(sheets.values()):
            for link, parent in sheet.links.items():
                masks[parent.name][self.evaluation.link(sheet, link)[masks[sheet.name]]] = True
        return masks


def summed(symbol: str, figures: Mapping[str, Any], parts: list[Term]) -> Term:
    """A figure of a vintage with several components. `parts` are theirs; for `credits`, their nets."""

    def figure(name: str, equation: str, numbers: str, terms: list[Term]) -> Term:
        worked, value = [Worked("", numbers, figures[name], [])], figures[name]
        return Term(
            name,
            Model().figures[name].meaning,
            "tCO2e",
            equation,
            "",
            "published",
            value,
            1,
            False,
            worked,
            terms=terms,
        )

    if symbol == "credits":
        numbers = f"floor(round({shown(figures['net'])}, 6))"
        return figure(symbol, "floor(round(net, 6))", numbers, [summed("net", figures, parts)])
    values = [shown(each[symbol]) for each in figures["components"]]
    return figure(symbol, f"Σ({symbol} of each component)", " + ".join([*values[:8], *["…"] * bool(values[8:])]), parts)


def subject(vintage: PreparedVintage, sheet: Sheet, row: int) -> str:
    cells = (vintage.sheets[sheet.name].frame[label].iloc[row] for label in sheet.labels)
    return " ".join(cell_text(cell) for cell in cells if pd.notna(cell))


def _plain(value: Any) -> float | None:
    return float(value) + 0.0 if math.isfinite(value) else None
