"""Where everything stands in the calculation workbook, and so how a formula refers to it."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow.compute as pc
from xlsxwriter.utility import xl_col_to_name

from methodologies.core import Equation, Expr, Parameter, ParameterTable, Sheet
from methodologies.core.expression import Aggregate, Cell, Via
from methodologies.core.operators import AGGREGATES
from methodologies.core.parameter import Lookup
from methodologies.core.printing import formula, printed
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.export.office.sheet_xml import Texts, digits, filled
from tver_pipeline.export.totals import SumInTerm, breakdowns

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
        if spot is None or spot.top + size > 2 * LONGEST_SHEET:
            self._kinds[sheet] += 1
            spot = Spot(sheet if self._kinds[sheet] == 1 else f"{sheet[:26]} {self._kinds[sheet]}", HEADING_ROWS)
        self._next[sheet, headings] = spot._replace(top=spot.top + size)
        return spot


class ComponentLayout:
    """Of one component. `lead` is what its rows begin with, and `number` tells its names from the others'."""

    def __init__(self, result: ComponentResult, room: Room, number: int, words: Callable[[str], str]) -> None:
        self.result, self.tree, self.room, self.words = result, result.tree, room, words
        self.breakdowns = list(breakdowns(result))
        self._orders: dict[tuple[int, str], np.ndarray] = {}
        self._numbers: dict[tuple[int, str], Texts] = {}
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
        notes = (self.words(sheet.notes.get(c, "")) if isinstance(c, str) else _caption(c, self.words) for c in columns)
        return (*lead, "year", *names, "source"), (*[""] * len(lead), "", *notes, "")

    def size(self, sheet: Sheet) -> int:
        return sum(len(vintage.sheets[sheet.name]) for vintage in self.result.vintages)

    def name(self, symbol: str, year: int | None = None) -> str:
        if (symbol, year) not in self._names:
            self._names[symbol, year] = self.room.name(symbol + (f"_{year}" if year else "") + self._ending)
        return self._names[symbol, year]

    @cached_property
    def _owners(self) -> dict[tuple[int, str], pd.Series]:
        """By year and sheet, for each that a total sums: the column that names its meters or strata."""
        return {
            (each.vintage.year, share.total.over.name): share.owners
            for each in self.breakdowns
            for shares in each.shares.values()
            for share in shares
        }

    def column(self, vintage: PreparedVintage, sheet: Sheet, name: str) -> pd.Series:
        """One of the sheet's own, or the stratum that it takes from its parent."""
        owners, frame = self._owners.get((vintage.year, sheet.name)), vintage.sheets[sheet.name].frame
        if owners is not None and owners.name == name:
            return owners
        return frame[name] if name in self.tree.columns[sheet.name] else pd.Series(np.nan, frame.index)

    @cached_property
    def columns(self) -> dict[str, list[str | Expr]]:
        """Of each sheet, after `year`: its own columns, then its terms and what aggregates run over."""
        columns: dict[str, list[str | Expr]] = {name: list(self.tree.columns[name]) for name in self.tree.sheets}
        for (_, sheet), owners in self._owners.items():
            columns[sheet] += [owners.name] * (owners.name not in columns[sheet])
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
        if (key := (vintage.year, sheet.name)) not in self._orders:
            links = {n.link for n in self.tree.nodes if isinstance(n, Aggregate) and n.over is sheet and n.link}
            if len(links) > 1:
                raise ValueError(f"{sheet.name} is summed along two links, and can be sorted by only one")
            self._orders[key] = (
                np.argsort(vintage.evaluation.link(sheet, links.pop()), kind="stable")
                if links
                else np.arange(len(vintage.sheets[sheet.name]))
            )
        return self._orders[key]

    def formulas(self, vintage: PreparedVintage, expr: Expr) -> Texts:
        """For each row of the expression's sheet, in the sheet's own order; or the one formula."""
        size = 1 if expr.sheet is None else vintage.evaluation.size(expr.sheet)
        return self._formulas(vintage, expr, np.arange(size), expr.sheet)

    def share_formulas(self, vintage: PreparedVintage, share: SumInTerm, name_cells: Texts) -> Texts:
        """Its part for the meter or stratum in each of those cells. SUMIF would take 007 for 7."""
        sheet = share.total.over
        first = self._top(vintage, sheet)
        last = first + vintage.evaluation.size(sheet) - 1
        names, amounts = (
            f"{self._column(each, None)}{first}:{self._column(each, sheet)}{last}"
            for each in (sheet[share.owners.name], share.total.operands[0])
        )
        factor = f"{self.formulas(vintage, share.factor)}*".removeprefix("1*")
        return filled("{}SUMPRODUCT(--EXACT({},{}),{})", factor, names, name_cells, amounts)

    def _formulas(self, vintage: PreparedVintage, expr: Expr, rows: np.ndarray, home: Sheet | None) -> Texts:
        parts: list[Texts] = []

        def refer(node: Expr) -> str:
            parts.append(self._references(vintage, node, rows, home))
            return f"{{{len(parts) - 1}}}"

        return filled(formula(expr, refer), *parts)

    def _references(self, vintage: PreparedVintage, node: Expr, rows: np.ndarray, home: Sheet | None) -> Texts:
        if node.sheet is None:
            return self._one_reference(vintage, node)
        match node:
            case Via():
                parents = vintage.evaluation.link(node.sheet, node.link)[rows]
                found = self._formulas(vintage, node.operands[0], parents, home)
                return found if isinstance(node.operands[0], Cell | Equation | Via) else filled("({})", found)
            case Lookup():
                year = vintage.year if self._yearly & {p.name for p in node.table.entries.values()} else None
                table, codes = self.name(node.table.name, year), self.name(f"{node.table.name}.codes", year)
                code = self._formulas(vintage, node.operands[0], rows, home)
                return filled("INDEX({},MATCH({},{},0))", table, code, codes)
            case Aggregate():
                return self._aggregates(vintage, node, rows)
        return filled("{}{}", self._column(node, home), self._row_numbers(vintage, node.sheet).take(rows))

    def _one_reference(self, vintage: PreparedVintage, node: Expr) -> str:
        if isinstance(node, Parameter):
            return self.name(node.name, vintage.year if node.name in self._yearly else None)
        if isinstance(node, Aggregate):
            found = self._aggregates(vintage, node, np.zeros(1, int))
            return found if isinstance(found, str) else found[0].as_py()
        assert isinstance(node, Equation)
        return self.name(node.symbol, vintage.year)

    def _aggregates(self, vintage: PreparedVintage, node: Aggregate, rows: np.ndarray) -> Texts:
        if node.over.name not in self.live:
            values = np.atleast_1d(vintage.evaluation.value(node))[rows]
            return pc.if_else(np.isfinite(values), filled("({})", digits(values)), "NA()")
        nothing = "0" if node.word in ("total", "count") else "NA()"
        if not (size := vintage.evaluation.size(node.over)):
            return nothing
        parents = np.zeros(size, int) if node.link is None else np.sort(vintage.evaluation.link(node.over, node.link))
        top = self._top(vintage, node.over)
        firsts, ends = (top + np.searchsorted(parents, rows, side) for side in ("left", "right"))
        ranges = (
            filled(
                "{}{}:{}{}", self._column(each, None), digits(firsts), self._column(each, node.over), digits(ends - 1)
            )
            for each in node.operands
        )
        return pc.if_else(ends > firsts, filled(AGGREGATES[node.word].excel, *ranges), nothing)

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

    def _row_numbers(self, vintage: PreparedVintage, sheet: Sheet) -> Texts:
        if (key := (vintage.year, sheet.name)) not in self._numbers:
            self._numbers[key] = digits(self._top(vintage, sheet) + np.argsort(self.order(vintage, sheet)))
        return self._numbers[key]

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


def _caption(expr: Expr, words: Callable[[str], str]) -> str:
    if not isinstance(expr, Equation):
        return words("A step towards a sum or a statistic")
    return words(expr.meaning) + (f", {expr.unit}" if expr.unit else "")
