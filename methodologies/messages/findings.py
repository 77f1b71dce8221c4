"""Errors and warnings, each with the places where it was found and its cure."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any, NamedTuple

from methodologies.messages import language
from methodologies.messages.language import Phrase, listed, phrase, translated
from methodologies.messages.rules import Severity, confirmable, rules

if TYPE_CHECKING:
    import pandas as pd

# An error lists as many places as a sheet can hold, since each has to be mended.
MOST_PLACES = {"error": 1_000_000, "warning": 1_000, "note": 1_000}
FINDING_COLUMNS = ("severity", "rule", "message", "file", "sheet", "row", "column", "value", "cure")
PLACES_SHOWN = 5
LONGEST_VALUE_SHOWN = 160
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\r(?!\n)")


def escape_control_characters(text: str) -> str:
    """The characters by which a cell could steer a terminal are spelt out, as \\x1b."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


class Place(NamedTuple):
    """`row` is the number that a spreadsheet or editor shows; `value` is what stands there, or a remark."""

    file: str
    row: int | None = None
    value: str = ""
    sheet: str = ""

    def __str__(self) -> str:
        where = self.file if self.row is None else f"{self.file}:{self.row}"
        return phrase("{where} (sheet {sheet})", where=where, sheet=self.sheet) if self.sheet else where


@dataclass(frozen=True)
class Finding:
    """A rule that is broken, and where. `finding` makes one. `unlisted` counts the places beyond `MOST_PLACES`."""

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
        return Finding(self.severity, self.rule, self.message, self.cure, tuple(places), self.column, unlisted)

    def in_language(self, code: str) -> Finding:
        if code == "en":
            return self
        places = tuple(place._replace(value=translated(place.value, code)) for place in self.places)
        message, cure = self.message, self.cure
        if not isinstance(message, Phrase):  # as an earlier release stored it
            own = [rule for rule in rules().values() if rule.name == self.rule]
            message = language.recognised(message, (rule.message for rule in own))
            cure = language.recognised(cure, (rule.cure for rule in own))
        return replace(self, message=translated(message, code), cure=translated(cure, code), places=places)

    def as_rows(self) -> Iterator[tuple[Any, ...]]:
        """Under `FINDING_COLUMNS`, a row for each place."""
        for file, row, value, sheet in self.places or [Place("")]:
            yield self.severity, self.rule, self.message, file, sheet, row, self.column, value, self.cure

    def as_data(self) -> dict[str, Any]:
        places = [list(map(language.as_data, place)) for place in self.places]
        return {name: language.as_data(value) for name, value in vars(self).items()} | {"places": places}

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Finding:
        places = tuple(Place(*map(language.from_data, place)) for place in data["places"])
        return cls(**{name: language.from_data(value) for name, value in data.items()} | {"places": places})

    def text(self, code: str = "en") -> str:
        """As the terminal shows it, in that language."""
        shown = self.at(self.places[:PLACES_SHOWN]).in_language(code)
        first, *rest = shown.message.split("\n")
        lines = [f"{first} [{self.rule}]", *rest]
        for place in shown.places:
            value = place.value.lstrip()[:LONGEST_VALUE_SHOWN] + ("…" if place.value[LONGEST_VALUE_SHOWN:] else "")
            lines.append("  " + "  ".join(filter(None, [translated(str(place), code), self.column, value])))
        if (more := self.count - len(shown.places)) > 0:
            lines.append("  " + translated(phrase("and {count:,} more", count=more), code))
        return escape_control_characters("\n".join([*lines, f"  -> {shown.cure}"] if self.cure else lines))

    def __str__(self) -> str:
        return self.text()


def finding(key: str, /, *places: Place, **arguments: Any) -> Finding:
    """The declared rule, with its templates filled in. `column` also names the column of its places."""
    rule = rules()[key]
    given = {name: each.value for name, each in rule.thresholds.items()} | arguments
    message, cure = (phrase(template, **given) for template in (rule.message, rule.cure))
    return Finding(rule.severity, rule.name, message, cure, places, arguments.get("column", ""))


def refusal(key: str, /, *places: Place, **arguments: Any) -> DataError:
    return DataError(finding(key, *places, **arguments))


class DataError(Exception):
    """The project's files or settings have faults, which `findings` describes."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        return "\n".join(str(finding) for finding in self.findings if finding.severity == "error")


class Findings(list[Finding]):
    """Collects findings. Given `rows` of an input table, it names them; if there are none, all is well."""

    def add(
        self,
        key: str,
        rows: pd.DataFrame | None = None,
        /,
        *,
        show: Sequence[str] = (),
        values: Iterable[str] | None = None,
        **arguments: Any,
    ) -> None:
        """Beside each row stands its `column`, or the columns in `show`, or its entry of `values`."""
        if rows is None:
            self.append(finding(key, **arguments))
        elif len(rows):
            found = finding(key, **arguments)
            first = rows.head(MOST_PLACES[found.severity]) if len(rows) > MOST_PLACES[found.severity] else rows
            values = _shown(first, found.column, show) if values is None else values
            self.append(found.at(places_of(first, values), len(rows) - len(first)))

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self if finding.severity == "error"]

    @property
    def unconfirmable_errors(self) -> list[Finding]:
        """Those that leave nothing to calculate with. What is only implausible can still be calculated."""
        return [error for error in self.errors if error.rule not in confirmable()]

    @property
    def warnings(self) -> Findings:
        return Findings(finding for finding in self if finding.severity == "warning")

    @property
    def notes(self) -> list[Finding]:
        return [finding for finding in self if finding.severity == "note"]

    def tolerating(self, rule_names: Collection[str]) -> Findings:
        """With the errors of those rules as warnings."""
        return Findings(
            replace(f, severity="warning") if f.severity == "error" and f.rule in rule_names else f for f in self
        )

    def without_echoes(self) -> Findings:
        """Without the warnings that only repeat one of its errors."""
        errors = {(error.rule, error.message) for error in self.errors}
        return Findings(each for each in self if each.severity == "error" or (each.rule, each.message) not in errors)

    def raise_errors(self) -> None:
        if self.errors:
            raise DataError(*self)


def folded_together(findings: Iterable[Finding]) -> Findings:
    """Repeats of one kind of fault as one finding, with errors first."""
    alike: dict[Finding, list[Finding]] = {}
    for each in findings:
        alike.setdefault(each.at(()), []).append(each)
    together = Findings()
    for kind, group in sorted(alike.items(), key=lambda pair: list(MOST_PLACES).index(pair[0].severity)):
        distinct = list(dict.fromkeys(group)) if group[1:] else group
        places = list(dict.fromkeys(place for each in distinct for place in each.places))
        first = places[: MOST_PLACES[kind.severity]]
        together.append(kind.at(first, len(places) - len(first) + sum(f.unlisted for f in distinct)))
    return together


def places_of(rows: pd.DataFrame, values: Iterable[str] | None = None) -> Iterable[Place]:
    files, numbers, sheets = (rows[name].tolist() for name in ("source_file", "source_row", "source_sheet"))
    values = [""] * len(rows) if values is None else values
    return map(Place, files, numbers, values, (sheet if isinstance(sheet, str) else "" for sheet in sheets))


def _shown(rows: pd.DataFrame, column: str, show: Sequence[str]) -> Iterable[str]:
    if not show:
        return map(cell_text, rows[column]) if column else [""] * len(rows)
    cells = zip(*(rows[name] for name in show), strict=True)
    return (listed(listed((n, cell_text(c)), " ") for n, c in zip(show, row, strict=True)) for row in cells)


def cell_text(value: object) -> str:
    """A typed cell as a message shows it."""
    if value is None or value != value:
        return phrase("(empty)")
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
    return phrase(" (did you mean {name}?)", name=by_folded[nearest[0]]) if nearest else ""
