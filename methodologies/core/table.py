"""An input table, declared once: its schema, template, header aliases and docs page all come from here."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias, runtime_checkable

import numpy as np
import pandas as pd

from methodologies.core.reach import Reach
from methodologies.core.records import Records
from methodologies.core.units import UNITS, siblings
from methodologies.messages.findings import Findings

# Every validated row says where it came from.
SOURCE_COLUMNS = ("source_file", "source_sheet", "source_row")

# How exactly a row's `Table.dated_by` cell was written; kept in the column `date_precision`.
# "midnight" is a spreadsheet's date cell in a column that also holds times: it may be either.
# "day_end" was written 24:00: its time is the next day's first, but it names the day before.
PRECISIONS = ("moment", "day_end", "midnight", "day", "month")
MOMENT, DAY_END, MIDNIGHT, DAY, MONTH = range(len(PRECISIONS))

Kind = Literal["text", "code", "number", "date", "time"]


def extra_columns(rows: pd.DataFrame) -> list[str]:
    """Those that the table does not declare, kept as evidence after the source columns."""
    return list(rows.columns[rows.columns.get_loc("source_row") + 1 :])


def names_evidence(header: str) -> bool:
    """Whether it heads a column that names files in evidence/, which any table may have."""
    return header.strip().casefold() in ("evidence", "หลักฐาน", "เอกสารหลักฐาน")


def varies(column: np.ndarray) -> bool:
    """A column that was left out is one value repeated in no memory, and need be looked at only once."""
    return bool(column.strides[0])


def filled_names(rows: pd.DataFrame, names: list[str]) -> list[str]:
    """Those of the columns that can tell two rows apart. One that is left out cannot."""
    return [name for name in names if varies(getattr(rows[name].array, "codes", rows[name].values))] or names[:1]


@dataclass(frozen=True, eq=False)
class Range:
    """What a number can be in the world, and what it usually is, in the rows that have the codes `where`."""

    usual: tuple[float, float]
    possible: tuple[float, float] = (-math.inf, math.inf)
    where: Mapping[str, Sequence[str]] = field(default_factory=dict)
    zero_is_none: bool = True  # 0 states that there was none, and is never too low
    times: Callable[[pd.DataFrame], np.ndarray] | None = (
        None  # each row's own measure, of which the bounds are multiples
    )
    of: str = ""  # says what that measure is
    if_low: str = "unusually-low"  # the rule for a value under the usual


@dataclass(frozen=True, eq=False)
class Column:
    """Text and codes become categoricals, numbers float64, dates and times datetime64[s]."""

    name: str
    kind: Kind
    meaning: str
    thai: str
    aliases: tuple[str, ...] = ()  # other headers that are understood
    required: bool = True  # the header must be there, and no cell may be empty
    unit: str = ""  # one in `units.UNITS` brings its siblings: `area_ha` for `area_rai`
    minimum: float | None = 0
    maximum: float | None = None
    positive: bool = False  # the minimum itself is refused
    ranges: tuple[Range, ...] = ()  # within those bounds, which hold by definition; the first that applies to a row
    siblings: Mapping[str, float] = field(default_factory=dict)  # stem of another measure -> factor to ours
    codes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # code -> other spellings, Thai first
    open_codes: bool = False  # other words are kept as written, for a later rule to judge
    default: str | float | None = None  # for a column or cell that is left out
    month: Literal["first", "last"] | None = None  # the day that a bare month stands for; None refuses it
    fill_down: bool = False  # people name it in the first row of a block only
    shared: bool = False  # a number that describes each row under a merged cell, where an amount would not
    unit_varies: bool = False  # its unit is its meter's, or its row's
    logged: bool = False  # a logger's reading: an empty one is missing, and no fault
    negative_with: str = ""  # a row that fills in this column may be below the minimum
    verbatim: bool = False  # text that quotes another file's cell, so that N/A is no empty one
    ambiguous_aliases: tuple[str, ...] = ()  # those of `siblings` that people also use for this measure itself

    def refuses(self, values: pd.Series) -> pd.Series:
        """Which values lie outside its own bounds."""
        least, most = -math.inf if self.minimum is None else self.minimum, self.maximum or math.inf
        return (values <= least if self.positive else values < least) | (values > most)

    @property
    def is_amount(self) -> bool:
        """Whether a cell of it would count twice if it were read twice."""
        return self.kind == "number" and not self.shared

    @property
    def thai_heading(self) -> str:
        return f"{self.thai} ({UNITS[self.unit].thai})" if self.unit in UNITS else self.thai

    def stems(self) -> dict[str, float]:
        """Its names without a unit, each with the factor that turns that measure into this one."""
        own = self.name.removesuffix(self.unit).rstrip("_") if self.unit in UNITS else self.name
        return dict.fromkeys((own, self.thai, *self.aliases), 1.0) | dict(self.siblings)

    def headers(self) -> dict[str, Heading]:
        """Each header that is understood by itself. A stem with no unit is not: its unit would be a guess."""
        if self.unit not in UNITS:
            return dict.fromkeys(self.stems(), Heading(self))
        found = {self.name: Heading(self, self.unit)}
        for stem, scale in self.stems().items():
            for name in siblings(self.unit):
                spelt = (f"{stem} ({word})" for word in (UNITS[name].thai, *UNITS[name].spellings) if stem)
                found |= dict.fromkeys((f"{stem}_{name}".lstrip("_"), *spelt), Heading(self, name, scale))
        return found


class Heading(NamedTuple):
    """What a header stands for: a column, the unit that it states, and the factor from another measure, as a girth."""

    column: Column
    unit: str = ""
    scale: float = 1.0


@dataclass(frozen=True, eq=False)
class RowRule:
    """Tests a table's own rows for a declared rule. `broken` gives a mask of the rows that break it."""

    key: str
    broken: Callable[[pd.DataFrame], Any]
    show: tuple[str, ...] = ()
    arguments: Mapping[str, Any] = field(default_factory=dict)


class Suspects(NamedTuple):
    """The rows whose `column` is far from the median of its series. `times` holds each value divided by that median.

    `with_median_values` returns the records as they would be if the given rows held the median.
    """

    key: str
    column: str
    positions: np.ndarray
    times: np.ndarray
    with_median_values: Callable[[np.ndarray], Records]


@runtime_checkable
class SeriesTest(Protocol):
    """Finds outliers. They are reported later, and only if credits depend on them."""

    def suspects(self, table: Table, records: Records) -> Iterable[Suspects]: ...


@dataclass(frozen=True, eq=False)
class ParentRule:
    """Tests the rows together with their parents, and finds repeats itself. It adds to `records.findings`."""

    judge: Callable[[Records], object]


# A plain function is a test of plausibility. It runs only if the rows break no rule.
PlausibilityTest: TypeAlias = Callable[["Table", Records, Findings], None]
TableCheck: TypeAlias = RowRule | ParentRule | PlausibilityTest | SeriesTest


@dataclass(frozen=True, eq=False)
class Reference:
    """Where these columns are filled in, they must name a row of the parent table."""

    columns: tuple[str, ...]
    parent: Table
    parent_columns: tuple[str, ...] = ()  # where the parent calls them otherwise


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    meaning: str
    thai: str
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()  # a repeat is an error; without a key, identical rows get a warning
    dated_by: str = ""
    block_id: str = ""  # a row that gives this column a new value begins a block, and takes nothing from above
    references: tuple[Reference, ...] = ()
    checks: tuple[TableCheck, ...] = ()
    also_reads: tuple[Table, ...] = ()  # those that its tests read besides its parents
    is_map: bool = False  # it is read from map files, and from no sheet
    # Which periods could use each row. Without it, every period needs the whole table.
    reach: Callable[[Table, Records], Reach] | None = None
    whole_with: str = ""  # a methodology that also reads this other table needs the whole of this one

    def __getitem__(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    @cached_property
    def row_rules(self) -> list[RowRule]:
        return [check for check in self.checks if isinstance(check, RowRule)]

    @cached_property
    def parent_rules(self) -> list[ParentRule]:
        return [check for check in self.checks if isinstance(check, ParentRule)]

    @cached_property
    def series_tests(self) -> list[SeriesTest]:
        return [check for check in self.checks if isinstance(check, SeriesTest)]

    @cached_property
    def plausibility_tests(self) -> list[PlausibilityTest]:
        return [check for check in self.checks if not isinstance(check, RowRule | ParentRule | SeriesTest)]

    @cached_property
    def headers(self) -> dict[str, Heading]:
        """Where two columns share a spelling, it goes to the one whose own name it is, else to the first."""
        each = {column.name: column.headers() for column in self.columns}
        found = {header: heading for own in reversed(each.values()) for header, heading in own.items()}
        return found | {name: own[name] for name, own in each.items()}

    def relaxed(self, *names: str) -> Table:
        """This table with some columns made optional, for a file that is read on its own."""
        columns = tuple(replace(c, required=False) if c.name in names else c for c in self.columns)
        return replace(self, columns=columns)
