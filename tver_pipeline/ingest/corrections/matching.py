"""The rows of `corrections`, each found in its file and checked against what stands there."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import pandas as pd

from methodologies.core.table import Table
from methodologies.findings import DataError, Findings, Place, did_you_mean, places_of, refusal
from methodologies.tables.corrections import row_range
from tver_pipeline.ingest.corrections.written_cells import WrittenCells, is_same_cell
from tver_pipeline.ingest.input_files import INPUTS
from tver_pipeline.ingest.layout.choice import Reading
from tver_pipeline.ingest.layout.table_files import Edit, TableFile
from tver_pipeline.notation.text import caseless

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

    @property
    def action(self) -> str:
        return self.stated["action"]


class CorrectedFiles:
    """The files and sheets that a project's tables read, each opened once."""

    def __init__(self, files: Mapping[Table, Sequence[TableFile]], reading: Callable[[str], Reading]) -> None:
        self.files = [(table, each) for table, own in files.items() for each in own if not each.beside_named]

        @cache
        def cells(position: int) -> WrittenCells | None:
            table, file = self.files[position]
            return WrittenCells.of(file, table, reading(table.name))

        self._cells = cells

    def at(self, name: str, sheet: str, root: str = INPUTS) -> list[int]:
        """Positions in `files`. Several entries may read one sheet."""
        name = name.replace("\\", "/")
        for path in (f"{root}/{name}", f"{INPUTS}/{_AS_FINDINGS_NAME_IT.sub('', name)}"):
            own = [n for n, (_, each) in enumerate(self.files) if caseless(each.file.name) == caseless(path)]
            own = [n for n in own if self.files[n][1].file.name == path] or own
            if own := [n for n in own if not sheet or caseless(self.files[n][1].sheet) == caseless(sheet)]:
                return own
        return []

    def opened(self, positions: Iterable[int]) -> list[WrittenCells]:
        return [cells for position in positions if (cells := self._cells(position))]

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
        own = self.at(stated["file"], stated["sheet"], root)
        if not (opened := self.opened(own)) and own:
            return None
        if len({cells.mapped.file.sheet for cells in opened}) != 1:
            names = (each.file.name.removeprefix(f"{INPUTS}/") for _, each in self.files[:2000])
            named = str(Place(stated["file"], sheet=stated["sheet"]))
            if opened:
                raise refusal("correction-file/sheet", place, file=named)
            # Every component reads a table that lies beside them, and each would hint at a file of its own.
            is_shared = any(each.file.root != root for _, each in self.files[:1])
            raise refusal(
                "correction-file",
                place,
                file=named,
                hint="" if stated["sheet"] or is_shared else did_you_mean(named, names),
            )
        first, last = row_range(stated["row"]) or (0, 0)
        file, edit = opened[0].mapped.file, Edit(first, last, now=stated["now"])
        column = _quoted_column(opened, place, stated, edit)
        tables = tuple(dict.fromkeys(cells.mapped.table.name for cells in opened))
        edit = edit._replace(place=column if stated["action"] == "replace" else None)
        return Correction(position, place, stated, file.file.name, file.sheet, tables, edit)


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


def with_edits(files: Iterable[TableFile], corrections: Sequence[Correction]) -> list[TableFile]:
    edits: dict[tuple[str, str], tuple[Edit, ...]] = {}
    for each in (each for each in corrections if each.action != "confirm"):
        edits[each.file, each.sheet] = (*edits.get((each.file, each.sheet), ()), each.edit)
    return [replace(file, edits=edits.get((file.file.name, file.sheet), ())) for file in files]
