"""An entry of `files` in project.yaml: what a file's layout means. A built-in layout has the same keys."""

import codecs
import re
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from methodologies.core.table import Column, Table
from methodologies.core.units import conversion
from methodologies.messages.findings import Finding, Findings, Place, did_you_mean, finding
from methodologies.messages.language import phrase
from tver_pipeline import limits
from tver_pipeline.notation.time_zones import zone_named
from tver_pipeline.notation.units import unit_named, unit_of
from tver_pipeline.workspace.document import Path, YamlDocument, read_document
from tver_pipeline.workspace.validation import Strict, Text, Year, one_or_many, validated

EXAMPLES = {
    "files": "- {path: portal/*.csv, table: meter_logs, columns: {time: Day, value: Yield (kWh)}}",
    "across": '{columns: "C:N", names: date, values: quantity}',
    "where": "{Channel: [Active export], Status: {not: [void]}}",
    "parent": "{path: plots.csv, on: {PARENT_KEY: KEY}}",
    "map": '{HSD: diesel, "*": gasoline}',
}
_NOT_FOR_FILES = ("unicode-escape", "raw-unicode-escape", "idna", "punycode", "utf-7", "undefined")
_LETTERS = "[A-Za-z]{1,3}"
COLUMN_RANGE = re.compile(rf"({_LETTERS}) ?: ?({_LETTERS})")


def _inside_inputs(path: str) -> str:
    path = path.replace("\\", "/").removeprefix("./")
    if re.match(r"/|[A-Za-z]:", path) or ".." in path.split("/"):
        raise ValueError(phrase("{path} leaves the project; a path starts inside inputs/, and holds no ..", path=path))
    return path


def _header_rows(given: Any) -> list[int]:
    if isinstance(given, str) and given.casefold() == "none":
        return []
    rows, last = one_or_many(given), limits.TITLE_ROWS + 1
    if not (isinstance(rows, list) and 0 < len(rows) <= limits.STACKED_HEADER_ROWS):
        raise ValueError(
            phrase("`header` is a row's number, a list of up to {most}, or none", most=limits.STACKED_HEADER_ROWS)
        )
    if not all(isinstance(row, str) and re.fullmatch(r"\d{1,3}", row) and 1 <= int(row) <= last for row in rows):
        raise ValueError(
            phrase("`header` is a row from 1 to {last}, as a spreadsheet numbers it; several; or none", last=last)
        )
    return sorted(set(map(int, rows)))


def _letters(text: str) -> str:
    if not re.fullmatch(_LETTERS, text):
        raise ValueError(phrase("{text} is not a column's letter, such as A or AB", text=text))
    return text.upper()


def _unit(text: str) -> str:
    if not (unit := unit_named(text)):
        raise ValueError(phrase("unknown unit {text}; write its symbol, such as kWh, kg, m3 or cm", text=text))
    return unit


def _zone(text: str) -> str:
    if not zone_named(text):
        raise ValueError(phrase("unknown time zone {text}; write it like Europe/Paris or UTC", text=text))
    return text


def _codec(text: str) -> str:
    try:
        name = codecs.lookup(text).name
        if name not in _NOT_FOR_FILES and "a".encode(name):
            return name
    except (LookupError, ValueError):
        pass
    raise ValueError(phrase("unknown encoding {text}; write it like cp1252, cp874 or utf-16", text=text))


def _cell(text: Any) -> Any:
    return "" if text is None else text


Glob = Annotated[Text, AfterValidator(_inside_inputs)]
HeaderRows = Annotated[list[int], BeforeValidator(_header_rows)]
Headers = Annotated[list[Text], Field(min_length=1, max_length=limits.COLUMNS)]
CellText = Annotated[str, BeforeValidator(_cell)]
CellTexts = Annotated[list[CellText], BeforeValidator(one_or_many)]


class ColumnEntry(Strict):
    """Where one of the table's columns is. With only `unit` or `map`, it is found as usual."""

    header: Text | None = Field(default=None, alias="from")
    at: Annotated[Text, AfterValidator(_letters)] | None = None
    constant: Text | None = Field(default=None, alias="is")
    sum: Annotated[Headers, BeforeValidator(one_or_many)] | None = None
    join: Headers | None = None
    name: Literal["file", "folder", "sheet"] | None = None
    unit: Annotated[Text, AfterValidator(_unit)] | None = None
    map: dict[str, CellText] | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_a_header(cls, given: Any) -> Any:
        return {"from": given} if isinstance(given, str) else given

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if self.origins > 1:
            raise ValueError(phrase("give only one of `from`, `at`, `is`, `sum`, `join` and `name`"))
        return self

    @property
    def origins(self) -> int:
        return sum(each is not None for each in (self.header, self.at, self.constant, self.sum, self.join, self.name))

    @property
    def headers(self) -> list[str]:
        return [self.header] if self.header else self.sum or self.join or []


class Across(Strict):
    columns: Annotated[Headers, BeforeValidator(one_or_many)]  # or ranges of letters
    names: Text
    values: Text


class RowCondition(Strict):
    kept: CellTexts | None = Field(default=None, alias="is")
    left_out: CellTexts = Field(default=[], alias="not")

    @model_validator(mode="before")
    @classmethod
    def _from_texts(cls, given: Any) -> Any:
        return {"is": given} if isinstance(given, str | list) else given


class Parent(Strict):
    path: Glob
    on: Annotated[dict[str, Text], Field(min_length=1, max_length=limits.PARENT_KEYS)]
    sheet: Text | None = None
    header: HeaderRows | None = None


class Entry(Strict):
    """With no keys at all, it is the plain layout."""

    path: Glob | None = None
    table: Text | None = None
    layout: Text | None = None
    sheet: Text | None = None
    header: HeaderRows | None = None
    year: Annotated[Year, Field(ge=1900, lt=2200)] | None = None
    columns: dict[str, ColumnEntry] = {}
    across: Across | None = None
    where: dict[str, RowCondition] = {}
    parent: Parent | None = None
    dates: Literal["day_first", "month_first"] | None = None
    timezone: Annotated[Text, AfterValidator(_zone)] | None = None
    encoding: Annotated[Text, AfterValidator(_codec)] | None = None

    _origin: tuple[YamlDocument, Path] | None = PrivateAttr(None)

    def stands_at(self, document: YamlDocument, path: Path) -> None:
        self._origin = (document, path)

    @cached_property
    def as_text(self) -> str:
        """Describe how it reads a file. Its `path` only says which files."""
        return repr(self.model_dump(exclude_unset=True, exclude={"path"}))

    def places(self, *keys: str) -> tuple[Place, ...]:
        """The line of one of its keys, if a user wrote it."""
        return (self._origin[0].place((*self._origin[1], *keys)),) if self._origin else ()

    def fault(self, keys: tuple[str, ...], rule: str, /, **arguments: Any) -> Finding:
        return finding(rule, *self.places(*keys), **arguments)

    @property
    def headers(self) -> list[str]:
        """Those that it names."""
        across = [name for name in self.across.columns if not COLUMN_RANGE.fullmatch(name)] if self.across else []
        return [*(header for column in self.columns.values() for header in column.headers), *across, *self.where]

    def faults_for(self, table: Table) -> Findings:
        """What it asks that this table cannot give."""
        found, known = Findings(), table.headers
        named: dict[tuple[str, ...], str] = {("columns", name): name for name in self.columns}
        if self.across:
            named |= {("across", "names"): self.across.names, ("across", "values"): self.across.values}
        for keys, name in named.items():
            if keys == ("columns", "unit") and name not in known:  # a column that gives each row's unit
                if not (self.columns[name].header or self.columns[name].at):
                    found.append(self.fault(keys, "invalid-setting/unit-column"))
            elif name not in known:
                found.append(self.fault(keys, "unknown-name", **unknown_column(name, table)))
            elif rule := self._misfit(keys, column := known[name].column):
                unit = self.columns[name].unit if name in self.columns else ""
                found.append(self.fault(keys, rule, name=name, unit=unit, own=column.unit))
        return found

    def _misfit(self, keys: tuple[str, ...], column: Column) -> str:
        """The rule that it breaks, if any."""
        is_number, own = column.kind == "number", unit_of(column)
        if keys[0] == "across":
            if self.columns.get(column.name, ColumnEntry()).origins:
                return "invalid-setting/across-twice"
            return "invalid-setting/across-text" if keys[1] == "values" and not is_number else ""
        given = self.columns[keys[1]]
        if (given.sum and not is_number) or (given.join and is_number):
            return "invalid-setting/sum-or-join"
        if given.unit and not column.unit_varies and not own:
            return "invalid-setting/no-unit"
        if given.unit and own and conversion(given.unit, own) is None:
            return "invalid-setting/unit"
        return ""


def unknown_column(name: str, table: Table) -> dict[str, str]:
    """The arguments of `unknown-name`. The hint is a name with the same ending, and so the same unit."""
    names = [column.name for column in table.columns]
    ending = name.rpartition("_")[2] if "_" in name else None
    alike = [
        other
        for other, heading in table.headers.items()
        if other.isidentifier() and (other.endswith(f"_{ending}") if heading.column.unit else other in names)
    ]
    return {
        "kind": phrase("column"),
        "name": name,
        "hint": did_you_mean(name, alike, 0.75),
        "choices": ", ".join(names),
    }


class EntryFile(Strict):
    """What `--as` takes: one entry, alone or as `--suggest` prints it."""

    files: Annotated[list[Entry], Field(min_length=1, max_length=1)]
    species: dict[str, Text] = {}


def read_entry_file(content: bytes, file: str) -> EntryFile:
    document = read_document(content, file)
    if "files" in document.data:
        given = validated(EntryFile, document.data, document, EXAMPLES)
    else:
        given = EntryFile(files=[validated(Entry, document.data, document, EXAMPLES)])
    document.findings.raise_errors()
    given.files[0].stands_at(document, ("files", 0) if "files" in document.data else ())
    return given
