"""A figure's equations, and a row for each symbol in them, as TGO's forms set a calculation out."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Equation, Expr, Parameter, Rows
from methodologies.core.expression import Cell, Choice, Operation
from methodologies.core.parameter import Lookup
from methodologies.core.printing import printed
from methodologies.messages.findings import cell_text
from methodologies.messages.language import phrase
from methodologies.tables import TABLES
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.export.cell_trace import CellTrace
from tver_pipeline.export.report.content import Report, value_text

_MOST_CODES = 4
_COMMON_COLUMNS = {
    "from_date": phrase("The date of the earlier stock"),
    "to_date": phrase("The date of the later stock"),
    "first_day": phrase("The first day that counts"),
    "last_day": phrase("The last day that counts"),
    "days_in_year": phrase("The days of that calendar year"),
    "blend": phrase("Whether the fuel is a blend"),
    "surveyed": phrase("Whether the trees of land that leaves were surveyed shortly before"),
}


class Workings:
    """Of one component. An equation is given once, under the first figure that needs it."""

    def __init__(self, result: ComponentResult, report: Report) -> None:
        self.result, self.report, self.words = result, report, report.words
        self._traces = [CellTrace(each.evaluation, [result.tree.figures["credits"]]) for each in result.vintages]
        self._given: set[Equation] = set()

    def of(self, figures: Sequence[str]) -> tuple[list[str], list[list[str]]]:
        """The equations, and for each symbol: its name, meaning, reference, value and unit."""
        roots = [self.result.equations[name] for name in figures if name in self.result.equations]
        roots = [root for root in roots if not self._is_zero(root)] or roots[:1]
        named: list[Expr] = list(roots)
        equations = []
        for term in named:  # it grows as it goes
            if isinstance(term, Equation) and term not in self._given and (term in roots or self._is_worked(term)):
                self._given.add(term)
                equations.append(f"{term.symbol} = {self._as_applied(term.body, named)}")
        return equations, list(map(list, dict.fromkeys(row for each in named for row in self._rows(each))))

    def _is_zero(self, term: Equation) -> bool:
        return not any(np.any(trace.evaluation.value(term)) for trace in self._traces)

    def _is_worked(self, term: Equation) -> bool:
        """What is 0, or is read from meters, is only named."""
        return not self._is_zero(term) and not self._is_metered(term)

    def _is_metered(self, term: Equation) -> bool:
        return f"meters_{term.symbol}" in self.result.tree.sheets

    def _as_applied(self, body: Expr, named: list[Expr]) -> str:
        """Without the cases that no record has, such as other units. What it names is added to `named`."""

        def substitute(expr: Expr) -> str | None:
            if isinstance(expr, Equation | Parameter | Cell | Lookup):
                named.append(expr)
            elif isinstance(expr, Choice) and (only := self._only_case(expr)) is not None:
                text = self._as_applied(only, named)
                return f"({text})" if expr is not body and " " in text else text
            return None

        return printed(body, substitute)

    def _only_case(self, choice: Choice) -> Expr | None:
        """A choice by a threshold is part of the method, and is always shown."""
        if not all(_sorts_records(test) for test, _ in choice.branches):
            return None
        cases, taken = [*(value for _, value in choice.branches), choice.otherwise], set()
        for evaluation in (trace.evaluation for trace in self._traces):
            size = 1 if choice.sheet is None else evaluation.size(choice.sheet)
            holds = [np.broadcast_to(evaluation.value(test), size).astype(bool) for test, _ in choice.branches]
            taken |= {*np.unique(np.select(holds, range(len(holds)), len(holds))).tolist()}
        return cases[taken.pop()] if len(taken) == 1 else None

    def _rows(self, expr: Expr) -> Iterator[tuple[str, ...]]:
        if isinstance(expr, Equation):
            yield self._term_row(expr)
        elif isinstance(expr, Cell) and any((expr.sheet.name, expr.name) in trace.cells for trace in self._traces):
            yield self._cell_row(expr)
        elif isinstance(expr, Parameter):
            yield self._parameter_row(expr)
        elif isinstance(expr, Lookup):
            used = {name for trace in self._traces for name in trace.parameters}
            yield from (self._parameter_row(each) for each in expr.table.entries.values() if each.name in used)

    def _term_row(self, term: Equation) -> tuple[str, ...]:
        words, values = self.words, [trace.evaluation.value(term) for trace in self._traces]
        reference = [words("Monitored") if self._is_metered(term) else words("Calculated")]
        reference += [f"§{term.section}" if term.section[:1].isdigit() else term.section]
        reference += [words(term.standing.value)] * (term.standing != "published")
        if term.sheet is None:
            value = self._by_year(values)
        else:
            masks: Any = (trace.equations.get(term, []) for trace in self._traces)
            value = _span([pd.Series(own[mask]) for own, mask in zip(values, masks, strict=True)])
        return term.symbol, words(term.meaning), ", ".join(filter(None, reference)), value, term.unit

    def _parameter_row(self, parameter: Parameter) -> tuple[str, ...]:
        given = [vintage.parameters[parameter.name] for vintage in self.result.vintages]
        sources = "\n".join(dict.fromkeys(f"{each.source} ({self.words(each.standing)})" for each in given))
        value = self._by_year([each.value for each in given])
        return parameter.name, self.words(parameter.meaning), sources, value, parameter.unit

    def _cell_row(self, cell: Cell) -> tuple[str, ...]:
        sheet, words = cell.sheet, self.words
        own: list[tuple[Rows, Any]] = [
            (trace.evaluation.sheets[sheet.name], trace.cells.get((sheet.name, cell.name), []))
            for trace in self._traces
        ]
        value = _span([rows.frame[cell.name].iloc[mask] for rows, mask in own])
        tables = [] if cell.name in sheet.notes else [TABLES[c.table] for rows, _ in own for c in rows.citations]
        for table, column in ((t, c) for t in tables for c in t.columns if c.name == cell.name):
            return (
                cell.name,
                self.report.meaning_of(column),
                f"{words('Monitored')}: {table.name}",
                value,
                self.report.unit_of(column),
            )
        return (
            cell.name,
            words({**_COMMON_COLUMNS, **sheet.notes}.get(cell.name, sheet.meaning)),
            f"{words('Workbook')}: {sheet.name}",
            value,
            "",
        )

    def _by_year(self, values: list[Any]) -> str:
        if len({*map(value_text, values)}) == 1:
            return value_text(values[0])
        years = (self.report.short_year(vintage.year) for vintage in self.result.vintages)
        return "\n".join(f"{year}: {value_text(value)}" for year, value in zip(years, values, strict=True))


def _sorts_records(test: Expr) -> bool:
    """Whether it asks only for a code, or whether there is a value at all."""
    if isinstance(test, Operation) and test.word in ("and", "or"):
        return all(map(_sorts_records, test.operands))
    return isinstance(test, Operation) and test.word in ("=", "given", "<>")


def _span(columns: list[pd.Series]) -> str:
    """Of a symbol that has a value in each row."""
    if not (columns := [column.dropna() for column in columns if column.notna().any()]):
        return "–"
    if columns[0].dtype.kind not in "fiuM":
        codes = sorted({str(code) for column in columns for code in column.unique()})
        return ", ".join(codes[:_MOST_CODES]) + (", …" if codes[_MOST_CODES:] else "")
    text = cell_text if columns[0].dtype.kind == "M" else value_text
    ends = min(column.min() for column in columns), max(column.max() for column in columns)
    return " … ".join(dict.fromkeys(map(text, ends)))
