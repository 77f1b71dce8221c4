"""Where everything stands in the calculation workbook, and so how a formula refers to it."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from methodologies.core import Equation, Expr, Parameter, ParameterTable, Sheet
from methodologies.core.expression import Aggregate, Cell, Via
from methodologies.core.parameter import Lookup
from methodologies.core.printing import formula, printed
from methodologies.core.words import AGGREGATES
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.office.book import MOST_ROWS

# A sheet with more rows is left out, and what is summed from it stands as a subtotal.
LONGEST_SHEET = 250_000
HEADING_ROWS = 2
Headings = tuple[tuple[str, ...], ...]
_LOOKS_LIKE_A_CELL = re.compile(r"(?i)[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|[rc]\d.*")


@dataclass
class Block:
    """Parameters that stand together: one, or a table's. With `year`, they hold for that vintage alone."""

    parameters: dict[str, Parameter]  # by code; "" for a single one
    name: str
    year: int | None


class Spot(NamedTuple):
    """Where a component's rows of one sheet begin, counted from 0."""

    title: str
    top: int


class Room:
    """The sheets and names that the components share. Rows with the same headings stand one under another."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._next: dict[tuple[str, Headings], Spot] = {}
        self._kinds: Counter[str] = Counter()

    def name(self, wanted: str) -> str:
        """A defined name. Excel ignores case in them, and refuses any that could be a cell's address."""
        name = re.sub(r"\W", "_", wanted, flags=re.ASCII)
        name = f"_{name}" if _LOOKS_LIKE_A_CELL.fullmatch(name) else name
        while name.casefold() in self._taken:
            name += "_"
        self._taken.add(name.casefold())
        return name

    def spot(self, sheet: str, headings: Headings, size: int) -> Spot:
        spot = self._next.get((sheet, headings))
        if spot is None or spot.top + size > MOST_ROWS:
            self._kinds[sheet] += 1
            spot = Spot(sheet if self._kinds[sheet] == 1 else f"{sheet[:26]} {self._kinds[sheet]}", HEADING_ROWS)
        self._next[sheet, headings] = spot._replace(top=spot.top + size)
        return spot


class Layout:
    """Of one component. `lead` is what its rows begin with, and `number` tells its names from the others'."""

    def __init__(self, result: ComponentResult, room: Room, number: int) -> None:
        self.result, self.tree, self.room = result, result.tree, room
        self.lead, self._ending = ([result.id], f"_c{number}") if result.id else ([], "")
        self._names: dict[tuple[str, int | None], str] = {}
        self.live: dict[str, Sheet] = {}
        for name, sheet in self.tree.sheets.items():
            if self.size(sheet) <= LONGEST_SHEET and all(parent.name in self.live for parent in sheet.links.values()):
                self.live[name] = sheet
        self.blocks = list(self._blocks())
        self._yearly = {p.name for block in self.blocks if block.year for p in block.parameters.values()}
        self.spots = {
            name: room.spot(name, self.headings(sheet), size)
            for name, sheet in self.live.items()
            if (size := self.size(sheet))
        }

    def headings(self, sheet: Sheet) -> Headings:
        columns, lead = self.columns[sheet.name], ["component"] * len(self.lead)
        names = (c if isinstance(c, str) else c.symbol if isinstance(c, Equation) else printed(c) for c in columns)
        notes = (sheet.notes.get(c, "") if isinstance(c, str) else _caption(c) for c in columns)
        return (*lead, "year", *names, "source"), (*[""] * len(lead), "", *notes, "")

    def size(self, sheet: Sheet) -> int:
        return sum(len(vintage.sheets[sheet.name]) for vintage in self.result.vintages)

    def name(self, symbol: str, year: int | None = None) -> str:
        if (symbol, year) not in self._names:
            self._names[symbol, year] = self.room.name(symbol + (f"_{year}" if year else "") + self._ending)
        return self._names[symbol, year]

    @cached_property
    def columns(self) -> dict[str, list[str | Expr]]:
        """Of each sheet, after `year`: its own columns, then its terms and what aggregates run over."""
        columns: dict[str, list[str | Expr]] = {name: list(self.tree.columns[name]) for name in self.tree.sheets}
        for node in self.tree.nodes:
            unnamed = (
                [o for o in node.operands if not isinstance(o, Cell | Equation)] if isinstance(node, Aggregate) else []
            )
            for expr in [*unnamed, *([node] if isinstance(node, Equation) else [])]:
                if expr.sheet is not None and not any(expr is other for other in columns[expr.sheet.name]):
                    columns[expr.sheet.name].append(expr)
        return columns

    def order(self, vintage: PreparedVintage, sheet: Sheet) -> np.ndarray:
        """The sheet's rows as they are written: together by parent, so that each has one range to sum."""
        links = {node.link for node in self.tree.nodes if isinstance(node, Aggregate) and node.over is sheet} - {None}
        if len(links) > 1:
            raise ValueError(f"{sheet.name} is summed along two links, and can be sorted by only one")
        if not links:
            return np.arange(len(vintage.sheets[sheet.name]))
        return np.argsort(vintage.evaluation.link(sheet, str(links.pop())), kind="stable")

    def formulas(self, vintage: PreparedVintage, expr: Expr) -> list[str]:
        """For each row of the expression's sheet, in the sheet's own order; or the one formula."""
        size = 1 if expr.sheet is None else vintage.evaluation.size(expr.sheet)
        return self._formulas(vintage, expr, np.arange(size), expr.sheet)

    def _formulas(self, vintage: PreparedVintage, expr: Expr, rows: np.ndarray, home: Sheet | None) -> list[str]:
        parts: list[list[str]] = []

        def refer(node: Expr) -> str:
            parts.append(self._references(vintage, node, rows, home))
            return f"{{{len(parts) - 1}}}"

        template = formula(expr, refer)
        return list(map(template.format, *parts)) if parts else [template] * len(rows)

    def _references(self, vintage: PreparedVintage, node: Expr, rows: np.ndarray, home: Sheet | None) -> list[str]:
        if node.sheet is None:
            return self._one_reference(vintage, node) * len(rows)
        match node:
            case Via():
                parents = vintage.evaluation.link(node.sheet, node.link)[rows]
                found = self._formulas(vintage, node.operands[0], parents, home)
                return found if isinstance(node.operands[0], Cell | Equation | Via) else [f"({text})" for text in found]
            case Lookup():
                year = vintage.year if self._yearly & {p.name for p in node.table.entries.values()} else None
                table, codes = self.name(node.table.name, year), self.name(f"{node.table.name}.codes", year)
                return [
                    f"INDEX({table},MATCH({c},{codes},0))"
                    for c in self._formulas(vintage, node.operands[0], rows, home)
                ]
            case Aggregate():
                return self._aggregates(vintage, node, rows)
        column = self._column(node, home)
        return [f"{column}{number}" for number in self._row_numbers(vintage, node.sheet)[rows].tolist()]

    def _one_reference(self, vintage: PreparedVintage, node: Expr) -> list[str]:
        if isinstance(node, Parameter):
            return [self.name(node.name, vintage.year if node.name in self._yearly else None)]
        if isinstance(node, Aggregate):
            return self._aggregates(vintage, node, np.zeros(1, int))
        assert isinstance(node, Equation)
        return [self.name(node.symbol, vintage.year)]

    def _aggregates(self, vintage: PreparedVintage, node: Aggregate, rows: np.ndarray) -> list[str]:
        if node.over.name not in self.live:
            return [f"({value!r})" for value in np.atleast_1d(vintage.evaluation.value(node))[rows].tolist()]
        nothing = "0" if node.word in ("total", "count") else "NA()"
        if not (size := vintage.evaluation.size(node.over)):
            return [nothing] * len(rows)
        parents = np.zeros(size, int) if node.link is None else np.sort(vintage.evaluation.link(node.over, node.link))
        top = self._top(vintage, node.over)
        firsts, ends = (top + np.searchsorted(parents, rows, side) for side in ("left", "right"))
        columns = [(self._column(o, None), self._column(o, node.over)) for o in node.operands]
        return [
            AGGREGATES[node.word].excel.format(*(f"{start}{first}:{stop}{end - 1}" for start, stop in columns))
            if end > first
            else nothing
            for first, end in zip(firsts.tolist(), ends.tolist(), strict=True)
        ]

    def _column(self, node: Expr, home: Sheet | None) -> str:
        assert node.sheet is not None
        wanted = node.name if isinstance(node, Cell) else node
        place = next(
            i
            for i, column in enumerate(self.columns[node.sheet.name], 1 + len(self.lead))
            if column is wanted or column == wanted
        )
        return ("" if node.sheet is home else f"'{self.spots[node.sheet.name].title}'!") + xl_col_to_name(place)

    def _top(self, vintage: PreparedVintage, sheet: Sheet) -> int:
        earlier = (len(other.sheets[sheet.name]) for other in self.result.vintages if other.year < vintage.year)
        return self.spots[sheet.name].top + 1 + sum(earlier)

    def _row_numbers(self, vintage: PreparedVintage, sheet: Sheet) -> np.ndarray:
        return self._top(vintage, sheet) + np.argsort(self.order(vintage, sheet))

    def _blocks(self) -> Iterator[Block]:
        tables: dict[str, ParameterTable] = {n.table.name: n.table for n in self.tree.nodes if isinstance(n, Lookup)}
        in_tables = {entry.name for table in tables.values() for entry in table.entries.values()}
        in_formulas = {node.name for node in self.tree.nodes if isinstance(node, Parameter)} - in_tables
        groups = {name: {"": p} for name, p in self.tree.parameters.items() if name in in_formulas}
        for name, parameters in (groups | {name: dict(table.entries) for name, table in tables.items()}).items():
            values = {
                tuple(vintage.parameters[p.name] for p in parameters.values()) for vintage in self.result.vintages
            }
            for year in [vintage.year for vintage in self.result.vintages] if len(values) > 1 else [None]:
                yield Block(parameters, name, year)


def _caption(expr: Expr) -> str:
    if not isinstance(expr, Equation):
        return "A step towards a sum or a statistic"
    return expr.meaning + (f", {expr.unit}" if expr.unit else "")
