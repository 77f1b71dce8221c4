"""Which files and sheets belong to which table."""

from collections import defaultdict
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from methodologies.findings import DataError, Finding, Findings, Place, did_you_mean
from methodologies.tables import TABLES
from tver_pipeline.ingest.formats.detection import ENDINGS, WORKBOOK_ENDINGS, format_of
from tver_pipeline.ingest.formats.workbooks import sheet_names, workbook_grid
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.notation.text import folded

_TABLE_NAMED = {folded(name): table.name for table in TABLES.values() for name in (table.name, table.thai)}


@dataclass(frozen=True)
class TableFile:
    """A file, or one sheet of it. `owner` is the meter that its place names, for a log without ids."""

    file: InputFile
    sheet: str = ""
    owner: str = ""
    among_others: bool = False  # one of several sheets, which may well be notes
    beside_named: bool = False  # not read, since another sheet bears the table's name


@dataclass
class MatchedFiles:
    by_table: defaultdict[str, list[TableFile]] = field(default_factory=lambda: defaultdict(list))
    findings: Findings = field(default_factory=Findings)


def stem_of(name: str) -> str:
    ending = next((ending for ending in ENDINGS if name.lower().endswith(ending)), "")
    return name[: len(name) - len(ending)] if ending else ""


def table_files_of(file: InputFile, table: str, owner: str = "") -> list[TableFile]:
    """All of a file that is known to be the table's."""
    if format_of(file) != "workbook":
        return [TableFile(file, owner=owner)]
    named = {sheet: _TABLE_NAMED.get(folded(sheet)) for sheet in sheet_names(file)}
    sheets = [sheet for sheet, other in named.items() if other in (table, None)]
    has_named = table in named.values()
    return [
        TableFile(
            file,
            sheet,
            owner or ("" if named[sheet] else sheet),
            len(sheets) > 1 and not named[sheet],
            has_named and not named[sheet],
        )
        for sheet in sheets
    ]


def match_files(files: list[InputFile], wanted: Collection[str]) -> MatchedFiles:
    matched, unclaimed = MatchedFiles(), []
    for file in files:
        try:
            found = _claimed(file)
        except DataError as error:
            matched.findings += error.findings
            continue
        for table, part in found:
            matched.by_table[table].append(part)
        if not found:
            stem = PurePosixPath(file.name).parts[1].split(".")[0]
            unclaimed.append(Place(file.name, value=did_you_mean(stem, wanted).strip() if stem not in wanted else ""))
    if unclaimed:
        cure = (
            f"Name a file, folder or sheet after its table ({', '.join(wanted)}), "
            "as csv, tsv, txt, csv.gz, xlsx, xls, ods or parquet."
        )
        matched.findings.append(
            Finding("warning", "unclaimed-file", "no table claims these files", cure, tuple(unclaimed))
        )
    unread = [
        Place(part.file.name, None, table, part.sheet)
        for table, parts in matched.by_table.items()
        for part in parts
        if table not in wanted and not part.among_others and not _is_blank_form(part)
    ]
    if unread:
        message = "the methodology, with these options, does not read these tables; no figure uses them"
        matched.findings.append(Finding("warning", "table-unread", message, "", tuple(unread)))
    return matched


def _is_blank_form(part: TableFile) -> bool:
    """The template has a sheet for every option, and most projects leave some empty."""
    with suppress(DataError):
        return bool(part.sheet) and len(workbook_grid(part.file, part.sheet).head) <= 1
    return False


def _claimed(file: InputFile) -> list[tuple[str, TableFile]]:
    _, *folders, name = PurePosixPath(file.name).parts
    if not (stem := stem_of(name)):
        return []
    if folders:
        table = _TABLE_NAMED.get(folded(folders[0]))
        return [(table, part) for part in table_files_of(file, table, [*folders[1:], stem][0])] if table else []
    own = _TABLE_NAMED.get(folded(stem))
    found = [(own, part) for part in table_files_of(file, own)] if own else []
    if name.lower().endswith(WORKBOOK_ENDINGS) and format_of(file) == "workbook":
        named = ((_TABLE_NAMED.get(folded(sheet)), sheet) for sheet in sheet_names(file))
        found += [(table, TableFile(file, sheet)) for table, sheet in named if table and table != own]
    return found
