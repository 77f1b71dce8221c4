"""A figure's equations, and a row for each symbol in them, as TGO's forms set a calculation out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Equation
from methodologies.core.printing import printed
from methodologies.core.trace import Trace
from methodologies.findings import cell_text
from methodologies.tables import TABLES
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.export.cell_trace import CellTrace
from tver_pipeline.export.report.content import Report, value_text

_MOST_CODES = 4


@dataclass
class Symbol:
    name: str
    meaning: str
    unit: str
    references: dict[str, None] = field(default_factory=dict)
    values: dict[int, list[Any]] = field(default_factory=dict)  # by year: the number, or the columns that it stands for


class Workings:
    """Of one component. An equation is given once, under the first figure that needs it."""

    def __init__(self, result: ComponentResult, report: Report) -> None:
        self.result, self.report, self.words = result, report, report.words
        self._given: set[Equation] = set()

    def of(self, figures: Sequence[str]) -> tuple[list[str], list[list[str]]]:
        """The equations, and for each symbol: its name, meaning, reference, value and unit."""
        roots = [self.result.equations[name] for name in figures if name in self.result.equations]
        terms: dict[Equation, None] = {}
        symbols: dict[tuple[str, str], Symbol] = {}
        for vintage in self.result.vintages:
            reached = Trace(vintage.evaluation, roots).equations
            new = {term: rows for term, rows in reached.items() if term not in self._given}
            named = CellTrace(vintage.evaluation, [root for root in roots if root in new], stop_at_equations=True)
            for term, rows in new.items():
                named.follow(term.body, rows)
            terms |= dict.fromkeys(new)
            for name, meaning, unit, reference, value in self._symbols(named, vintage):
                symbol = symbols.setdefault((name, meaning), Symbol(name, meaning, unit))
                symbol.references[reference] = None
                symbol.values.setdefault(vintage.year, []).append(value)
        self._given |= terms.keys()
        table = [[s.name, s.meaning, "\n".join(s.references), self._values(s), s.unit] for s in symbols.values()]
        return [f"{term.symbol} = {printed(term.body)}" for term in terms], table

    def _symbols(self, named: CellTrace, vintage: PreparedVintage) -> Iterator[tuple[str, str, str, str, Any]]:
        words = self.words
        for term, rows in named.equations.items():
            standing = "" if term.standing == "published" else words(term.standing.value)
            reference = ", ".join(filter(None, [words("Calculated"), term.section, standing]))
            value = vintage.evaluation.value(term)
            yield term.symbol, words(term.meaning), term.unit, reference, value if term.sheet is None else value[rows]
        for name, parameter in named.parameters.items():
            value, source, standing = vintage.parameters[name]
            yield name, words(parameter.meaning), parameter.unit, f"{source} ({words(standing)})", value
        for (sheet, name), rows in named.cells.items():
            cells = vintage.sheets[sheet].frame[name][rows]
            tables = [TABLES[cited.table] for cited in vintage.sheets[sheet].citations]
            note = self.result.tree.sheets[sheet].notes.get(name)
            table, column = next(((t, c) for t in tables for c in t.columns if c.name == name), (None, None))
            if table and column and not note:
                meaning = column.thai if self.report.in_thai else column.meaning.split(". ")[0]
                yield name, meaning, self.report.unit_of(column), f"{words('Monitored')}: {table.name}", cells
            else:
                meaning = words(note or self.result.tree.sheets[sheet].meaning)
                yield name, meaning, "", f"{words('Workbook')}: {sheet}", cells

    def _values(self, symbol: Symbol) -> str:
        every = [value for values in symbol.values.values() for value in values]
        if np.ndim(every[0]):
            return _span(pd.concat([pd.Series(column) for column in every]).dropna())
        texts = {year: value_text(values[0]) for year, values in symbol.values.items()}
        if len({*texts.values()}) == 1 and len(texts) == len(self.result.vintages):
            return value_text(every[0])
        return "\n".join(f"{self.report.short_year(year)}: {text}" for year, text in texts.items())


def _span(cells: pd.Series) -> str:
    """Of a symbol that has a value in each row."""
    if cells.empty or cells.dtype.kind not in "fiuM":
        codes = sorted(map(str, cells.unique()))
        return ", ".join(codes[:_MOST_CODES]) + (", …" if codes[_MOST_CODES:] else "") or "–"
    text = cell_text if cells.dtype.kind == "M" else value_text
    return " … ".join(dict.fromkeys([text(cells.min()), text(cells.max())]))
