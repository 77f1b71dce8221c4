"""The rows of `corrections`, each found in its file and checked against what stands there."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import pandas as pd

from methodologies.messages.findings import DataError, Findings, Place, did_you_mean, places_of, refusal
from methodologies.subjects.common.corrections import row_range
from tver_pipeline.ingest.corrections.written_cells import WrittenCells, is_same_cell
from tver_pipeline.ingest.input_files import INPUTS
from tver_pipeline.ingest.layout.table_files import Edit
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.requests import FileRequest
from tver_pipeline.notation.text import caseless

_FILES_KEPT_OPEN = 64
_AS_FINDINGS_NAME_IT = re.compile(rf"^(projects/[^/]+/)?{INPUTS}/")


@dataclass(frozen=True, eq=False)
class Correction:
    position: int  # in its table
    place: Place  # of its own row
    stated: Mapping[str, str]  # its cells
    file: str  # from the project's folder
    sheet: str
    tables: tuple[str, ...]  # that are read from there
    edit: Edit
    is_of_an_amount: bool  # no other row takes its value from such a cell

    @property
    def action(self) -> str:
        return self.stated["action"]


@dataclass(frozen=True)
class QuotedCell:
    """Where the cell that a correction quotes was found. The engine stores this, so the file is opened only once."""

    file: str
    sheet: str
    tables: list[str]
    column: int
    is_amount: bool


class CorrectedFiles:
    """The files and sheets that a component's tables read. Each is opened at most once."""

    def __init__(self, requests: Iterable[FileRequest], parser: FileParser) -> None:
        self.parser = parser
        self.requests = [request for request in requests if not request.file.beside_named]
        self._by_name: dict[str, list[FileRequest]] = {}
        for request in self.requests:
            self._by_name.setdefault(caseless(request.file.file.name), []).append(request)
        self._cells = lru_cache(_FILES_KEPT_OPEN)(WrittenCells.of)

    def at(self, name: str, sheet: str, root: str = INPUTS) -> list[FileRequest]:
        """Find the file that a correction or a finding names. Several entries may read one sheet."""
        name = name.replace("\\", "/")
        for path in (f"{root}/{name}", f"{INPUTS}/{_AS_FINDINGS_NAME_IT.sub('', name)}"):
            alike = self._by_name.get(caseless(path), [])
            alike = [request for request in alike if request.file.file.name == path] or alike
            alike = [request for request in alike if not sheet or caseless(request.file.sheet) == caseless(sheet)]
            if alike:
                return alike
        return []

    def opened(self, requests: Iterable[FileRequest]) -> list[WrittenCells]:
        return [cells for cells in map(self._cells, requests) if cells]

    def corrections(
        self, rows: pd.DataFrame, root: str, others: Collection[str], findings: Findings
    ) -> list[Correction]:
        """Those that fit the files under `root`. One that does not is an error, unless it is for another component."""
        found: list[Correction] = []
        declared = rows.iloc[:, : rows.columns.get_loc("source_file")].astype("str").fillna("")
        for position, (stated, place) in enumerate(zip(declared.to_dict("records"), places_of(rows), strict=True)):
            is_own = caseless(place.file).startswith(caseless(f"{root}/"))
            folder = _AS_FINDINGS_NAME_IT.sub("", stated["file"].replace("\\", "/")).partition("/")[0]
            if not is_own and caseless(folder) in others:
                continue
            try:
                if correction := self._correction(position, place, stated, root if is_own else INPUTS):
                    _refuse_clash(correction, found)
                    found.append(correction)
            except DataError as error:
                findings += error.findings
        return found

    def _correction(self, position: int, place: Place, stated: dict[str, Any], root: str) -> Correction | None:
        """Return None if its file cannot be read, which that file's own findings report."""
        requests = self.at(stated["file"], stated["sheet"], root)
        if not requests:
            raise self._no_such_file(place, stated, root)
        first, last = row_range(stated["row"]) or (0, 0)
        edit = Edit(first, last, now=stated["now"])
        question = [stated[name] for name in ("row", "action", "column", "was")]
        cell = self.parser.remembered(question, requests, lambda: self._quoted_cell(requests, place, stated, edit))
        if cell is None:
            return None
        edit = edit._replace(place=cell.column if stated["action"] == "replace" else None)
        return Correction(position, place, stated, cell.file, cell.sheet, tuple(cell.tables), edit, cell.is_amount)

    def _no_such_file(self, place: Place, stated: Mapping[str, str], root: str) -> DataError:
        files = [request.file.file for request in self.requests[:2000]]
        named = str(Place(stated["file"], sheet=stated["sheet"]))
        # Every component reads a table that lies beside them, and each would hint at a file of its own.
        is_shared = bool(files) and files[0].root != root
        names = [file.name.removeprefix(f"{INPUTS}/") for file in files]
        hint = "" if stated["sheet"] or is_shared else did_you_mean(named, names)
        return refusal("correction-file", place, file=named, hint=hint)

    def _quoted_cell(
        self, requests: list[FileRequest], place: Place, stated: Mapping[str, str], edit: Edit
    ) -> QuotedCell | None:
        opened = self.opened(requests)
        if not opened:
            return None
        if len({cells.mapped.file.sheet for cells in opened}) > 1:
            raise refusal("correction-file/sheet", place, file=str(Place(stated["file"], sheet=stated["sheet"])))
        column, file = _quoted_column(opened, place, stated, edit), opened[0].mapped.file
        tables = list(dict.fromkeys(cells.mapped.table.name for cells in opened))
        is_amount = all(column in cells.mapped.amount_places for cells in opened)
        return QuotedCell(file.file.name, file.sheet, tables, column, is_amount)


def _quoted_column(opened: list[WrittenCells], place: Place, stated: Mapping[str, str], edit: Edit) -> int:
    """The place of the column in which `was` stands."""
    cells, name = opened[0], stated["column"]
    places = list(dict.fromkeys(each for cells in opened for each in cells.places(name)))
    texts = {each: cells.text(each, edit.first) for each in places}
    if places and (None in texts.values() or edit.last > cells.row_numbers[-1]):
        raise refusal("correction-row/missing", place._replace(value=stated["row"]), file=stated["file"])
    same = [each for each, text in texts.items() if is_same_cell(text or "", stated["was"])]
    if not places or (same[1:] and stated["action"] == "replace"):
        headers = [cells.header.name(each) for each in cells.columns]
        hint = "" if places else did_you_mean(name, headers)
        raise refusal(
            "correction-column", place, file=stated["file"], name=name, hint=hint, choices=", ".join(headers[:30])
        )
    if not same:
        at = cells.header.grid.place(edit.first)
        raise refusal("correction-slid", place, place=at, found=texts[places[0]], name=name, was=stated["was"])
    return same[0]


def _refuse_clash(one: Correction, earlier: list[Correction]) -> None:
    for other in earlier if one.action == "replace" else ():
        a, b = one.edit, other.edit
        if (
            (one.file, one.sheet, a.place) == (other.file, other.sheet, b.place)
            and a.first <= b.last
            and b.first <= a.last
        ):
            raise refusal("correction-twice", other.place, one.place)
