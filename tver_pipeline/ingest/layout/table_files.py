"""Which files and sheets feed which table: by the entries of `files`, and otherwise by their names."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath
from typing import NamedTuple

from methodologies.messages.findings import DataError, Finding, Findings, Place, did_you_mean, finding
from methodologies.messages.language import phrase
from methodologies.tables import TABLES, TABULAR
from tver_pipeline.ingest.formats.detection import ENDINGS, WORKBOOK_ENDINGS, format_of, sheets_of
from tver_pipeline.ingest.formats.workbooks import workbook_grid
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.layout.built_in import layouts
from tver_pipeline.notation.globs import name_matches, path_matches
from tver_pipeline.notation.text import folded
from tver_pipeline.workspace.entries import Entry

_TABLE_NAMED = {folded(name): table.name for table in TABULAR.values() for name in (table.name, table.thai)}
_MAP_NAMED = {folded(name): t.name for t in TABLES.values() if t.is_map for name in (t.name, t.thai)}
# A shapefile comes with indexes and notes, which are kept with it unread.
MAP_ENDINGS = (
    ".geojson",
    ".json",
    ".kml",
    ".kmz",
    ".gpkg",
    ".zip",
    ".shp",
    ".shx",
    ".dbf",
    ".prj",
    ".cpg",
    ".qix",
    ".qmd",
    ".qpj",
    ".sbn",
    ".sbx",
    ".shp.xml",
)

SheetKey = tuple[str, str]  # a file's name and the name of its sheet


class Edit(NamedTuple):
    """A correction of some rows: the column at `place` is read as `now`; with no place, they are not read."""

    first: int
    last: int
    place: int | None = None
    now: str = ""


@dataclass(frozen=True)
class TableFile:
    """A file, or one sheet of it. `owner` is the meter that its place names, for a log without ids."""

    file: InputFile
    sheet: str = ""
    owner: str = ""
    among_others: bool = False  # one of several sheets, which may well be notes
    beside_named: bool = False  # not read, since another sheet bears the table's name
    entry: Entry | None = None  # the user's
    parent: InputFile | None = None
    edits: tuple[Edit, ...] = ()

    @property
    def place(self) -> Place:
        return Place(self.file.name, sheet=self.sheet)

    @property
    def sheet_key(self) -> SheetKey:
        return self.file.name, self.sheet

    def named(self, after: str) -> str:
        """The name of its `file`, `folder` or `sheet`."""
        path = PurePosixPath(self.file.name)
        return {"file": stem_of(path.name) or path.stem, "folder": path.parent.name, "sheet": self.sheet}[after]


@dataclass
class MatchedFiles:
    by_table: defaultdict[str, list[TableFile]] = field(default_factory=lambda: defaultdict(list))
    findings: Findings = field(default_factory=Findings)


def stem_of(name: str) -> str:
    """Return a file's name without its ending, or "" if tables are not read from files with that ending."""
    lowered = name.lower()
    for ending in ENDINGS:
        if lowered.endswith(ending):
            return name[: -len(ending)]
    return ""


def match_files(files: list[InputFile], wanted: Collection[str], entries: Sequence[Entry] = ()) -> MatchedFiles:
    matched, unclaimed, by_entry, parents = MatchedFiles(), [], set(), set()
    for entry in entries:
        own = _at_path(files, entry.path or "")
        by_entry |= {file.name for file in own}
        try:
            table = table_of(entry)
            found = _entry_files(entry, table, own, files)
        except DataError as error:
            matched.findings += error.findings
            continue
        matched.by_table[table] += found
        parents |= {each.parent.name for each in found if each.parent}
    matched.findings += _sheets_left([each for found in matched.by_table.values() for each in found])
    for file in (file for file in files if file.name not in by_entry):
        try:
            named = _by_name(file)
        except DataError as error:
            matched.findings += error.findings
            continue
        for table, each in named:
            matched.by_table[table].append(each)
        if not named and file.name not in parents:
            stem = PurePosixPath(file.within_root).parts[0].split(".")[0]
            unclaimed.append(Place(file.name, value=did_you_mean(stem, wanted) if stem not in wanted else ""))
    if unclaimed:
        matched.findings.append(finding("unclaimed-file", *unclaimed, tables=", ".join(wanted)))
    unread = [
        each.place._replace(value=table)
        for table, found in matched.by_table.items()
        for each in found
        if table not in wanted and not each.among_others and not _is_blank_form(each)
    ]
    if unread:
        matched.findings.append(finding("table-unread", *unread))
    return matched


def table_of(entry: Entry, default: str | None = None) -> str:
    """Raises DataError if the entry names no table, or asks what its table or layout cannot give."""
    layout = layouts().get(entry.layout.casefold()) if entry.layout else None
    if entry.layout and not layout:
        raise DataError(
            entry.fault(
                ("layout",),
                "unknown-name/layout",
                name=entry.layout,
                hint=did_you_mean(entry.layout, layouts()),
                choices=", ".join(layouts()),
            )
        )
    written = entry.table or (layout and layout.table) or default
    if not (table := _TABLE_NAMED.get(folded(written or ""))):
        rule, hint = "unknown-name" if written else "unknown-name/no-table", did_you_mean(written or "", TABULAR)
        raise DataError(
            entry.fault(("table",), rule, kind=phrase("table"), name=written, hint=hint, choices=", ".join(TABULAR))
        )
    if layout and layout.table != table:
        raise DataError(
            entry.fault(
                ("layout",), "invalid-setting/layout-table", layout=layout.name, gives=layout.table, table=table
            )
        )
    entry.faults_for(TABLES[table]).raise_errors()
    return table


def sheets_for(file: InputFile, table: str, owner: str = "", entry: Entry | None = None) -> list[TableFile]:
    """All of a file that is known to be the table's, or those of its sheets that the entry names."""
    if (sheets := sheets_of(file)) == [""]:
        return [TableFile(file, owner=owner, entry=entry)]
    if entry and entry.sheet:
        return [TableFile(file, s, owner or s, entry=entry) for s in sheets if name_matches(s, entry.sheet)]
    named = {sheet: _TABLE_NAMED.get(folded(sheet)) for sheet in sheets}
    sheets = [sheet for sheet, other in named.items() if other in (table, None)]
    return [
        TableFile(file, sheet, owner, entry=entry)
        if named[sheet]
        else TableFile(file, sheet, owner or sheet, len(sheets) > 1, table in named.values(), entry)
        for sheet in sheets
    ]


def _at_path(files: list[InputFile], pattern: str) -> list[InputFile]:
    """Only listed files are looked at, so no pattern can reach outside the project."""
    return [file for file in files if path_matches(file.within_root, pattern)]


def _entry_files(entry: Entry, table: str, own: list[InputFile], files: list[InputFile]) -> list[TableFile]:
    if not entry.path:
        raise DataError(entry.fault((), "invalid-setting/no-path"))
    if not own:
        raise _no_file(entry, ("path",), entry.path, files)
    parents = _at_path(files, entry.parent.path) if entry.parent else []
    if entry.parent and not parents:
        raise _no_file(entry, ("parent", "path"), entry.parent.path, files)
    if entry.parent and parents[1:]:
        raise DataError(
            entry.fault(("parent", "path"), "invalid-setting/parent-files", path=entry.parent.path, count=len(parents))
        )
    found = [each for file in own for each in sheets_for(file, table, owner_of(file.within_root), entry)]
    if not found:
        sheets = sheets_of(own[0])
        raise DataError(
            entry.fault(
                ("sheet",),
                "entry-matches-nothing/sheet",
                path=entry.path,
                name=entry.sheet or table,
                hint=did_you_mean(entry.sheet or table, sheets),
                choices=", ".join(sheets),
            )
        )
    return [replace(each, parent=next(iter(parents), None)) for each in found]


def _no_file(entry: Entry, keys: tuple[str, ...], path: str, files: list[InputFile]) -> DataError:
    names = [PurePosixPath(file.within_root) for file in files[:2000]]
    near = did_you_mean(path, [str(name.with_stem("*") if "*" in path else name) for name in names])
    return DataError(entry.fault(keys, "entry-matches-nothing/path", path=path, hint=near))


def _sheets_left(read: list[TableFile]) -> Iterator[Finding]:
    """A workbook that an entry matches is read by entries alone."""
    files = {each.file.name: each.file for each in read if each.sheet}
    taken = {(each.file.name, each.sheet) for each in read}
    taken |= {(e.parent.name, e.entry.parent.sheet or "") for e in read if e.parent and e.entry and e.entry.parent}
    for place in (Place(name, sheet=sheet) for name, file in files.items() for sheet in sheets_of(file)):
        if (place.file, place.sheet) in taken:
            continue
        if folded(place.sheet) in _TABLE_NAMED and not _is_blank_form(TableFile(files[place.file], place.sheet)):
            yield finding("sheet-passed-over/entries", place)
        else:
            yield finding("sheets-unread", place)


def _is_blank_form(each: TableFile) -> bool:
    """The template has a sheet for every option, and most projects leave some empty."""
    with suppress(DataError):
        return bool(each.sheet) and each.file.fact(
            f"blank {each.sheet}", lambda: len(workbook_grid(each.file, each.sheet).head) <= 1
        )
    return False


def owner_of(path: str) -> str:
    """G1, of meter_logs/G1.csv or meter_logs/G1/jan.csv."""
    *folders, name = path.split("/")
    return [*folders[1:], stem_of(name) or PurePosixPath(name).stem][0] if folders else ""


def tables_by_names(files: list[InputFile], entries: Sequence[Entry]) -> set[str] | None:
    """Name the tables that have a file, without opening any. Return None if a workbook's sheets could add more."""
    tables = set()
    for entry in entries:
        with suppress(DataError):
            tables.add(table_of(entry))
    for file in files:
        first, in_folder, _ = file.within_root.partition("/")
        if not in_folder and first.lower().endswith(WORKBOOK_ENDINGS):
            return None
        name = folded(first if in_folder else first.split(".")[0])
        tables.add(_TABLE_NAMED.get(name) or _MAP_NAMED.get(name) or "")
    return tables - {""}


def is_named_after(file: InputFile, table: str) -> bool:
    first = PurePosixPath(file.within_root).parts[0]
    return _TABLE_NAMED.get(folded(stem_of(first) or first)) == table


def _by_name(file: InputFile) -> list[tuple[str, TableFile]]:
    *folders, name = file.within_root.split("/")
    if name.lower().endswith(MAP_ENDINGS) and (
        own := _MAP_NAMED.get(folded(folders[0] if folders else name.split(".")[0]))
    ):
        return [(own, TableFile(file))]
    if not (stem := stem_of(name)):
        return []
    own = _TABLE_NAMED.get(folded(folders[0] if folders else stem))
    found = [(own, each) for each in sheets_for(file, own, owner_of(file.within_root))] if own else []
    if not folders and name.lower().endswith(WORKBOOK_ENDINGS) and format_of(file) == "workbook":
        named = ((_TABLE_NAMED.get(folded(sheet)), sheet) for sheet in sheets_of(file))
        found += [(table, TableFile(file, sheet)) for table, sheet in named if table and table != own]
    return found
