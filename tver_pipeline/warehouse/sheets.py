"""A build's prepared sheets and its rows of each input table. All components and vintages share a few files."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core import Rows, Window
from methodologies.core.frames import Columns, columns_of
from methodologies.core.rows import Citation
from methodologies.core.tree import Tree
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.ingest.rows.columns import joined_columns, picked_columns, size_of
from tver_pipeline.warehouse.build_record import DistinctValues
from tver_pipeline.warehouse.parquet import (
    arrow_column,
    arrow_table,
    read_columns,
    repeated_texts,
    same_text,
    write_parquet,
)
from tver_pipeline.warehouse.store import read_json, sync_folder, write_json
from tver_pipeline.warehouse.stored_tree import tree_as_data, tree_from_data
from tver_pipeline.workspace.component import Value

LABELS = 4  # of a sheet's row, kept for the catalog
PREPARED = "prepared.json"
_CITATIONS = "citations.parquet"
_CITATION_COLUMNS = ("rows", "first", "last")


class PreparedComponent(NamedTuple):
    """A component's sheets, and the rows that they cite."""

    id: str
    tree: Tree
    vintages: list[PreparedVintage]
    tables: Mapping[str, pd.DataFrame]


class _Piece(NamedTuple):
    component: str
    year: int
    columns: Columns


def table_version(build: str, position: int) -> str:
    """Name one component's rows in a build, for the catalog."""
    return f"{build}/{position}"


def store_prepared(folder: Path, project: str, period: str, components: Sequence[PreparedComponent]) -> None:
    """prepared.json is written last. It says where each sheet's and each table's rows are in their file."""
    writer = _SheetsWriter()
    index = [writer.add(component, table_version(folder.name, n)) for n, component in enumerate(components)]
    files = {_CITATIONS: writer.citation_table()}
    sheet_files = []
    for number, ((name, labels, _), pieces) in enumerate(writer.sheets.items()):
        files[f"sheets/{number}.parquet"], moved = _sheet_table(project, period, name, labels, pieces)
        sheet_files.append(moved)
    for name, parts in writer.tables.items():
        rows = arrow_table(joined_columns([columns for _, columns in parts]))
        versions = repeated_texts([version for version, _ in parts], [size_of(columns) for _, columns in parts])
        rows = rows.append_column("_stored_project", same_text(project, len(rows)))
        files[f"tables/{name}.parquet"] = rows.append_column("_stored_version", versions)
    with ThreadPoolExecutor(2) as writers:
        list(writers.map(lambda name: write_parquet(folder / name, files[name], sync_now=False), files))
    for inner in {(folder / name).parent for name in files} - {folder}:
        sync_folder(inner)
    trees = [tree_as_data(tree) for tree in writer.trees]
    write_json(
        folder / PREPARED, {"components": index, "shared": writer.shared.values, "trees": trees, "labels": sheet_files}
    )


class _SheetsWriter:
    def __init__(self) -> None:
        self.shared = DistinctValues()
        self.trees: dict[Tree, int] = {}
        self.sheets: dict[tuple[str, tuple[str, ...], int], list[_Piece]] = {}  # by name, labels and types of columns
        self.tables: dict[str, list[tuple[str, Columns]]] = {}
        self.citations: list[Citation] = []
        self._sizes: dict[object, int] = {}

    def add(self, component: PreparedComponent, version: str) -> dict[str, Any]:
        tables = {}
        for name, frame in component.tables.items():
            self.tables.setdefault(name, []).append((version, columns_of(frame)))
            tables[name] = [self._start(name, len(frame)), len(frame), self.shared.position_of(list(frame.columns))]
        vintages = [
            {
                "days": [str(vintage.window.start), str(vintage.window.end)],
                "parameters": self.shared.position_of(vintage.parameters),
                "sheets": {name: self._sheet(component, vintage, name) for name in vintage.sheets},
            }
            for vintage in component.vintages
        ]
        tree = self.trees.setdefault(component.tree, len(self.trees))
        return {"id": component.id, "tree": tree, "vintages": vintages, "tables": tables}

    def _sheet(self, component: PreparedComponent, vintage: PreparedVintage, name: str) -> list[Any]:
        """Return its types of columns, its citations, and (if it has rows) its file, start and size."""
        rows = vintage.sheets[name]
        columns = columns_of(rows.frame)
        types = self.shared.position_of({column: str(data.dtype) for column, data in columns.items()})
        self.citations += rows.citations
        entry = [types, [[citation.table, len(citation.rows)] for citation in rows.citations]]
        if len(rows):
            kind = name, component.tree.sheets[name].labels, types
            self.sheets.setdefault(kind, []).append(_Piece(component.id, vintage.year, columns))
            entry += [list(self.sheets).index(kind), self._start(kind, len(rows)), len(rows)]
        return entry

    def _start(self, file: object, size: int) -> int:
        start = self._sizes.get(file, 0)
        self._sizes[file] = start + size
        return start

    def citation_table(self) -> pa.Table:
        none = np.empty(0, np.int32)
        return pa.table(
            {
                name: np.concatenate([none, *(getattr(citation, name) for citation in self.citations)], dtype=np.int32)
                for name in _CITATION_COLUMNS
            }
        )


def _sheet_table(
    project: str, period: str, name: str, labels: Sequence[str], pieces: list[_Piece]
) -> tuple[pa.Table, dict[str, str]]:
    """Return the sheet with its labels as text under fixed names, and those names that replace a column of its own."""
    columns, sizes = joined_columns([piece.columns for piece in pieces]), [size_of(piece.columns) for piece in pieces]
    size = sum(sizes)
    named = {f"_stored_label_{place + 1}": label for place, label in enumerate([*labels, *[""] * LABELS][:LABELS])}
    moved = {key: label for key, label in named.items() if label and isinstance(columns[label], pd.Categorical)}
    table = {column: arrow_column(data) for column, data in columns.items() if column not in moved.values()}
    table |= {
        "_stored_project": same_text(project, size),
        "_stored_period": same_text(period, size),
        "_stored_component": repeated_texts([piece.component for piece in pieces], sizes),
        "_stored_year": np.repeat(np.array([piece.year for piece in pieces], np.int32), sizes),
        "_stored_sheet": same_text(name, size),
        "_stored_row": np.concatenate([np.arange(own_size, dtype=np.int32) for own_size in sizes]),
    }
    table |= {key: _as_text(columns.get(label), size) for key, label in named.items()}
    return pa.table(table), moved


def _as_text(values: Any, size: int) -> Any:
    if values is None:
        return pa.nulls(size, pa.dictionary(pa.int32(), pa.string()))
    if values.dtype == "datetime64[s]":
        texts = pc.replace_substring(pa.array(values, from_pandas=True).cast(pa.string()), " 00:00:00", "")
        return texts.dictionary_encode()
    if not isinstance(values, pd.Categorical):
        values = pd.Categorical(values).rename_categories(lambda value: str(value).removesuffix(" 00:00:00"))
    return arrow_column(values)


def load_prepared(folder: Path) -> list[PreparedComponent]:
    reader = _Reader(folder)
    return [reader.component(entry) for entry in reader.index["components"]]


class _Reader:
    def __init__(self, folder: Path) -> None:
        self.folder, self.index = folder, read_json(folder / PREPARED)
        self.shared, self.trees = self.index["shared"], list(map(tree_from_data, self.index["trees"]))
        self.cited = [column.astype(np.int64) for column in read_columns(folder / _CITATIONS).values()]
        self.citations_read = 0
        self.sheet_file = cache(lambda n: read_columns(folder / f"sheets/{n}.parquet", self.index["labels"][n]))
        self.table_file = cache(lambda name: read_columns(folder / f"tables/{name}.parquet"))
        self.parameters = cache(lambda n: {name: Value(*value) for name, value in self.shared[n].items()})
        self.empty_sheet = cache(
            lambda n: pd.DataFrame({column: pd.Series(dtype=kind) for column, kind in self.shared[n].items()})
        )

    def component(self, entry: dict[str, Any]) -> PreparedComponent:
        def table(name: str) -> pd.DataFrame:
            start, size, names = entry["tables"][name]
            return _frame(self.table_file(name), self.shared[names], start, size)

        vintages = [
            PreparedVintage(
                Window(*map(date.fromisoformat, vintage["days"])),
                {name: self._sheet(*sheet) for name, sheet in vintage["sheets"].items()},
                self.parameters(vintage["parameters"]),
            )
            for vintage in entry["vintages"]
        ]
        return PreparedComponent(entry["id"], self.trees[entry["tree"]], vintages, LazyTables(entry["tables"], table))

    def _sheet(self, types: int, cites: list[list[Any]], file: int = 0, start: int = 0, size: int = 0) -> Rows:
        citations = []
        for table, count in cites:
            first = self.citations_read
            citations.append(Citation(table, *(column[first : first + count] for column in self.cited)))
            self.citations_read += count
        frame = _frame(self.sheet_file(file), self.shared[types], start, size) if size else self.empty_sheet(types)
        return Rows(frame, tuple(citations))


def _frame(file: Columns, names: Collection[str], start: int, size: int) -> pd.DataFrame:
    columns = {name: file[name] for name in names}
    is_whole_file = size == size_of(file)
    return pd.DataFrame(
        columns if is_whole_file else picked_columns(columns, np.arange(start, start + size)), copy=False
    )


class LazyTables(Mapping[str, pd.DataFrame]):
    """Tables that are read when they are first needed."""

    def __init__(self, names: Collection[str], read: Callable[[str], pd.DataFrame]) -> None:
        self._names, self._read = names, cache(read)

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self._read(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)
