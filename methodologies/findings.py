"""Errors and warnings, each with the places where it was found and its cure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    import pandas as pd

# A note says how a file was read, and asks for nothing.
Severity = Literal["error", "warning", "note"]

# An error lists as many places as a sheet can hold, since each has to be mended.
MOST_PLACES = {"error": 1_000_000, "warning": 1_000, "note": 1_000}
FINDING_COLUMNS = ("severity", "rule", "message", "file", "sheet", "row", "column", "value", "cure")
PLACES_SHOWN = 5
LONGEST_VALUE_SHOWN = 160


class Place(NamedTuple):
    """`row` is the number that a spreadsheet or editor shows; `value` is what stands there, or a remark."""

    file: str
    row: int | None = None
    value: str = ""
    sheet: str = ""

    def __str__(self) -> str:
        where = self.file if self.row is None else f"{self.file}:{self.row}"
        return f"{where} (sheet {self.sheet})" if self.sheet else where


@dataclass(frozen=True)
class Finding:
    """One kind of fault. `rule` is its stable name; `unlisted` counts the places beyond `MOST_PLACES`."""

    severity: Severity
    rule: str
    message: str
    cure: str = ""
    places: tuple[Place, ...] = ()
    column: str = ""
    unlisted: int = 0

    @property
    def count(self) -> int:
        return len(self.places) + self.unlisted

    def at(self, places: Iterable[Place], unlisted: int = 0) -> Finding:
        return replace(self, places=tuple(places), unlisted=unlisted)

    def as_rows(self) -> Iterator[tuple[Any, ...]]:
        """Under `FINDING_COLUMNS`, a row for each place."""
        for file, row, value, sheet in self.places or [Place("")]:
            yield self.severity, self.rule, self.message, file, sheet, row, self.column, value, self.cure

    def as_data(self) -> dict[str, Any]:
        return {**vars(self), "places": [list(place) for place in self.places]}

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Finding:
        return cls(**{**data, "places": tuple(Place(*place) for place in data["places"])})

    def __str__(self) -> str:
        lines = [self.message]
        for place in self.places[:PLACES_SHOWN]:
            value = place.value[:LONGEST_VALUE_SHOWN] + ("…" if place.value[LONGEST_VALUE_SHOWN:] else "")
            lines.append("  " + "  ".join(filter(None, [str(place), self.column, value])))
        if self.count > PLACES_SHOWN:
            lines.append(f"  and {self.count - PLACES_SHOWN:,} more")
        return "\n".join([*lines, f"  -> {self.cure}"] if self.cure else lines)


class DataError(Exception):
    """The project's files or settings have faults, which `findings` describes."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        return "\n".join(str(finding) for finding in self.findings if finding.severity == "error")


class Findings(list[Finding]):
    """Collects findings. Given `rows` of an input table, it names them; if there are none, all is well."""

    def error(self, rule: str, message: str, cure: str, rows: pd.DataFrame | None = None, **at: Any) -> None:
        self.add("error", rule, message, cure, rows, **at)

    def warn(self, rule: str, message: str, cure: str = "", rows: pd.DataFrame | None = None, **at: Any) -> None:
        self.add("warning", rule, message, cure, rows, **at)

    def add(
        self,
        severity: Severity,
        rule: str,
        message: str,
        cure: str,
        rows: pd.DataFrame | None = None,
        *,
        column: str = "",
        show: Sequence[str] = (),
        values: Iterable[str] | None = None,
    ) -> None:
        """Beside each row stands its `column`, or the columns in `show`, or its entry of `values`."""
        if rows is None:
            self.append(Finding(severity, rule, message, cure))
        elif len(rows):
            listed = rows.head(MOST_PLACES[severity])
            if values is None:
                values = _shown(listed, column, show)
            places = tuple(places_of(listed, values))
            self.append(Finding(severity, rule, message, cure, places, column, len(rows) - len(listed)))

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self if finding.severity == "error"]

    @property
    def notes(self) -> list[Finding]:
        return [finding for finding in self if finding.severity == "note"]

    def raise_errors(self) -> None:
        if self.errors:
            raise DataError(*self)


def folded_together(findings: Iterable[Finding]) -> Findings:
    """Repeats of one kind of fault as one finding, with errors first."""
    alike: dict[Finding, list[Finding]] = {}
    for finding in findings:
        alike.setdefault(finding.at(()), []).append(finding)
    together = Findings()
    for kind, group in sorted(alike.items(), key=lambda pair: list(MOST_PLACES).index(pair[0].severity)):
        distinct = list(dict.fromkeys(group)) if group[1:] else group
        places = list(dict.fromkeys(place for finding in distinct for place in finding.places))
        listed = places[: MOST_PLACES[kind.severity]]
        together.append(kind.at(listed, len(places) - len(listed) + sum(f.unlisted for f in distinct)))
    return together


def places_of(rows: pd.DataFrame, values: Iterable[str]) -> Iterable[Place]:
    files, numbers, sheets = (rows[name].tolist() for name in ("source_file", "source_row", "source_sheet"))
    return map(Place, files, numbers, values, (sheet if isinstance(sheet, str) else "" for sheet in sheets))


def _shown(rows: pd.DataFrame, column: str, show: Sequence[str]) -> Iterable[str]:
    if not show:
        return map(cell_text, rows[column]) if column else [""] * len(rows)
    cells = zip(*(rows[name] for name in show), strict=True)
    return (", ".join(f"{n} {cell_text(c)}" for n, c in zip(show, row, strict=True)) for row in cells)


def cell_text(value: object) -> str:
    """A typed cell as a message shows it."""
    if value is None or value != value:
        return "(empty)"
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def in_one_line(error: BaseException) -> str:
    return ": ".join([type(error).__name__, *str(error).strip().splitlines()[:1]])


def did_you_mean(word: str, names: Iterable[str], cutoff: float = 0.6) -> str:
    """ " (did you mean X?)" with the nearest valid name, or nothing if none is near."""
    by_folded = {name.casefold(): name for name in names}
    nearest = get_close_matches(word.casefold()[:LONGEST_VALUE_SHOWN], by_folded, n=1, cutoff=cutoff)
    nearest = nearest or [name for name in by_folded if word[2:] and name.startswith(word.casefold())]
    return f" (did you mean {by_folded[nearest[0]]}?)" if nearest else ""
