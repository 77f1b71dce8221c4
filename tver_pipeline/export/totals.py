"""A total for each meter and each stratum: the sums behind a term, taken apart by whose rows they run over."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from methodologies.core import Equation, Expr, Sheet
from methodologies.core.expression import Aggregate, Choice, Constant, Operation
from methodologies.tables import TABLES
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.figures import TONNES

Kind = Literal["meter", "stratum"]
_NAMED_BY = {"meter": ("meter_id",), "stratum": ("stratum", "land", "parcel")}


class SumInTerm(NamedTuple):
    """A term holds `factor` times this sum. `owners` names the meter or stratum of each of its rows."""

    total: Aggregate
    factor: Expr
    owners: pd.Series


@dataclass
class Breakdown:
    """For meters, the terms are the amount read and the amount counted. For strata, they are the figures."""

    kind: Kind
    vintage: PreparedVintage
    shares: dict[Equation, list[SumInTerm]]

    def table(self) -> pd.DataFrame:
        """A row for each meter or stratum, and a column for each term."""
        value, columns = self.vintage.evaluation.value, {}
        for term, shares in self.shares.items():
            parts = [
                pd.Series(value(share.total.operands[0]) * value(share.factor))
                .groupby(share.owners.array, observed=True)
                .sum()
                .rename(index=str)
                for share in shares
            ]
            columns[term.symbol] = pd.concat(parts).groupby(level=0, observed=True).sum()
        table = pd.DataFrame(columns).fillna(0.0)
        return table.set_axis(table.index.astype("str")).sort_index()


def breakdowns(result: ComponentResult) -> Iterator[Breakdown]:
    tree = result.tree
    quantities = [name.removeprefix("meters_") for name in tree.sheets if name.startswith("meters_")]
    for vintage in result.vintages:
        for symbol in (symbol for symbol in quantities if symbol in tree.equations):
            yield from _breakdown("meter", vintage, [tree.equations[f"{symbol}_read"], tree.equations[symbol]])
        yield from _breakdown("stratum", vintage, [tree.figures[name] for name in TONNES])


def _breakdown(kind: Kind, vintage: PreparedVintage, terms: list[Equation]) -> Iterator[Breakdown]:
    if shares := {term: found for term in terms if (found := _shares(term, kind, vintage))}:
        yield Breakdown(kind, vintage, shares)


def _shares(expr: Expr, kind: Kind, vintage: PreparedVintage) -> list[SumInTerm]:
    """What does not simply add up, such as a deduction for uncertainty, is nobody's."""

    def times(shares: list[SumInTerm], word: str, by: Expr) -> list[SumInTerm]:
        return [each._replace(factor=Operation(word, (each.factor, by), None)) for each in shares]

    match expr:
        case Equation():
            return _shares(expr.body, kind, vintage)
        case Aggregate(word="total") if (names := _owners(expr.over, kind, vintage)) is not None:
            return [SumInTerm(expr, Constant(1), names)]
        case Choice():
            taken = next((value for test, value in expr.branches if vintage.evaluation.value(test)), expr.otherwise)
            return [] if taken is None else _shares(taken, kind, vintage)
        case Operation(word="+" | "-" | "*" | "/", operands=(left, right)):
            first, second = _shares(left, kind, vintage), _shares(right, kind, vintage)
            if expr.word in "+-":
                return first + (second if expr.word == "+" else times(second, "*", Constant(-1)))
            if not second:
                return times(first, expr.word, right)
            if not first and expr.word == "*":
                return times(second, "*", left)
    return []


def _owners(sheet: Sheet, kind: Kind, vintage: PreparedVintage) -> pd.Series | None:
    """From the sheet's labels, its table's own column, or the field or plot that it lies under."""
    rows = vintage.sheets[sheet.name]
    declared = [column.name for cited in rows.citations[:1] for column in TABLES[cited.table].columns]
    for name in (name for name in (*sheet.labels, *declared) if name in _NAMED_BY[kind] and name in rows.frame):
        return rows.frame[name] if np.any(rows.frame[name].notna()) else None
    for link, parent in sheet.links.items():
        if (
            len(rows)
            and sheet.labels[:1] == parent.labels[:1]
            and (names := _owners(parent, kind, vintage)) is not None
        ):
            return names.iloc[vintage.evaluation.link(sheet, link)].reset_index(drop=True)
    return None
