"""The nodes of the expression tree. One tree gives the number, the printed equation and the Excel formula.

Every node has a level: one value for the vintage (`sheet` is None), or a value for each row of a sheet.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, TypeAlias

from methodologies.core.rows import Rows
from methodologies.core.table import Table
from methodologies.core.vintage import Vintage


class Standing(StrEnum):
    """How far a default or an equation has been checked against its document."""

    PUBLISHED = "published"
    SECONDARY = "secondary"
    UNCONFIRMED = "unconfirmed"
    RECONSTRUCTED = "reconstructed"
    REQUIRED = "required"


class Expr:
    sheet: Sheet | None = None
    operands: tuple[Expr, ...] = ()

    def __add__(self, other: Operand) -> Expr:
        return operation("+", self, other)

    def __radd__(self, other: Operand) -> Expr:
        return operation("+", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return operation("-", self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return operation("-", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return operation("*", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return operation("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return operation("/", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return operation("/", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return operation("^", self, other)

    def __lt__(self, other: Operand) -> Expr:
        return operation("<", self, other)

    def __le__(self, other: Operand) -> Expr:
        return operation("<=", self, other)

    def __gt__(self, other: Operand) -> Expr:
        return operation(">", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return operation(">=", self, other)

    def __and__(self, other: Expr) -> Expr:
        return operation("and", self, other)

    def __or__(self, other: Expr) -> Expr:
        return operation("or", self, other)

    def is_(self, code: str, *others: str) -> Expr:
        """Whether a code is one of these."""
        test = operation("=", self, code)
        return test | self.is_(*others) if others else test

    def __bool__(self) -> bool:
        raise TypeError("an expression has no truth value: use when(), & and |")


Operand: TypeAlias = Expr | float | str


@dataclass(frozen=True, eq=False)
class Constant(Expr):
    """A conversion of units, or a code. Any other number is a Parameter."""

    value: float | str


@dataclass(frozen=True, eq=False)
class Parameter(Expr):
    """`default` is None where the project must state the value; `source` then says where to find it."""

    name: str
    unit: str
    meaning: str
    default: float | None
    source: str
    standing: Standing
    minimum: float = 0
    maximum: float = math.inf
    alias: str = ""  # a second name that project.yaml may use
    looser: str = ""  # for the threshold of a tested condition: whether a `higher`, `lower` or `other` value loosens it

    def is_loosened_by(self, value: float) -> bool:
        if not self.looser or self.default is None or value == self.default:
            return False
        return self.looser in ("other", "higher" if value > self.default else "lower")


@dataclass(frozen=True, eq=False)
class Sheet:
    """A prepared table. `sheet.column_name` is that column as an expression."""

    name: str
    meaning: str
    labels: tuple[str, ...] = ()
    links: Mapping[str, Sheet] = field(default_factory=dict)
    notes: Mapping[str, str] = field(default_factory=dict)
    parameters: tuple[Parameter, ...] = ()
    reads: tuple[Table, ...] = ()
    prepare: Callable[[Vintage], Rows] | None = None  # None in a tree read back from the warehouse

    def __getattr__(self, column: str) -> Cell:
        if column.startswith("_"):
            raise AttributeError(column)
        return Cell(self, column)

    def __getitem__(self, column: str) -> Cell:
        return Cell(self, column)

    @property
    def depth(self) -> int:
        return 1 + max((parent.depth for parent in self.links.values()), default=0)

    def at(self, link: str, expr: Expr) -> Expr:
        """A parent's value through a named link, for a sheet with several links to one parent."""
        return Via((lowered(expr, self.links[link]),), link, self)

    def descends_from(self, other: Sheet) -> bool:
        return any(parent is other or parent.descends_from(other) for parent in self.links.values())

    def link_towards(self, ancestor: Sheet) -> str:
        links = [link for link, parent in self.links.items() if parent is ancestor]
        links = links or [link for link, parent in self.links.items() if parent.descends_from(ancestor)]
        if len(links) != 1:
            raise ValueError(f"{self.name} has {len(links)} links towards {ancestor.name}, and needs one")
        return links[0]


@dataclass(frozen=True, eq=False)
class Cell(Expr):
    """A column of a sheet. A date counts as its day number, so dates subtract to days."""

    sheet: Sheet = field()
    name: str = field()


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    """A word of `operators.OPERATIONS`, applied row by row."""

    word: str
    operands: tuple[Expr, ...]
    sheet: Sheet | None


@dataclass(frozen=True, eq=False)
class Choice(Expr):
    """The value of the first test that holds. Operands run test, value, test, value, ... [, otherwise]."""

    operands: tuple[Expr, ...]
    sheet: Sheet | None

    @property
    def branches(self) -> list[tuple[Expr, Expr]]:
        return list(zip(self.operands[::2], self.operands[1::2], strict=False))

    @property
    def otherwise(self) -> Expr | None:
        """None where the tests are meant to cover every row; a row that they miss has no value."""
        return self.operands[-1] if len(self.operands) % 2 else None


@dataclass(frozen=True, eq=False)
class Aggregate(Expr):
    """A word of `operators.AGGREGATES` over the rows of `over`: all of them, or those linked to each parent."""

    word: str
    over: Sheet
    link: str | None
    operands: tuple[Expr, ...]
    sheet: Sheet | None


@dataclass(frozen=True, eq=False)
class Via(Expr):
    """A parent sheet's value, as seen from each row that links to it."""

    operands: tuple[Expr] = field()
    link: str = field()
    sheet: Sheet = field()


@dataclass(frozen=True)
class Check:
    """A check on a result. `judge` is given the `Outcome`. `uses` are the terms that it reads."""

    judge: Callable[[Any], None]
    uses: tuple[Expr, ...]


@dataclass(frozen=True, eq=False)
class Equation(Expr):
    """A named term. `without` marks a conservative adjustment: it is what the term would be without it."""

    symbol: str
    unit: str
    meaning: str
    operands: tuple[Expr]
    sheet: Sheet | None
    section: str = ""
    standing: Standing = Standing.PUBLISHED
    without: Expr | None = None
    warning: str = ""
    checks: tuple[Check, ...] = ()

    @property
    def body(self) -> Expr:
        return self.operands[0]


def equation(
    symbol: str,
    unit: str,
    meaning: str,
    body: Operand,
    *,
    section: str = "",
    standing: Standing = Standing.PUBLISHED,
    without: Operand | None = None,
    warning: str = "",
    checks: tuple[Check, ...] = (),
) -> Equation:
    """Name a term. `section` cites the document; the rule `warning` is told, and `checks` run, wherever it is used."""
    expr = as_expr(body)
    unadjusted = None if without is None else lowered(as_expr(without), expr.sheet)
    return Equation(symbol, unit, meaning, (expr,), expr.sheet, section, standing, unadjusted, warning, checks)


def as_expr(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


def operation(word: str, *operands: Operand) -> Expr:
    return Operation(word, *aligned(operands))


def aligned(operands: Iterable[Operand]) -> tuple[tuple[Expr, ...], Sheet | None]:
    """The operands brought to their finest level, by following links down from parent sheets."""
    exprs = [as_expr(operand) for operand in operands]
    sheets = [expr.sheet for expr in exprs if expr.sheet is not None]
    finest = max(sheets, key=lambda sheet: sheet.depth, default=None)
    return tuple(lowered(expr, finest) for expr in exprs), finest


def lowered(expr: Expr, sheet: Sheet | None) -> Expr:
    if expr.sheet is None or expr.sheet is sheet:
        return expr
    if sheet is None:
        raise ValueError(f"a value for each row of {expr.sheet.name} stands where one value is needed")
    link = sheet.link_towards(expr.sheet)
    return Via((lowered(expr, sheet.links[link]),), link, sheet)


def walk(roots: Iterable[Expr]) -> Iterator[Expr]:
    """Every node under the roots, once, each after the nodes that it is made of."""
    seen: set[Expr] = set()

    def visit(node: Expr) -> Iterator[Expr]:
        if node not in seen:
            seen.add(node)
            for operand in node.operands:
                yield from visit(operand)
            if isinstance(node, Equation) and node.without is not None:
                yield from visit(node.without)
            yield node

    for root in roots:
        yield from visit(root)
