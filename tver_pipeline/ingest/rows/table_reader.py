"""A whole table: its files and sheets joined, and validated."""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from methodologies.core.table import Table
from methodologies.findings import DataError, Finding, Findings, Place, folded_together
from tver_pipeline.ingest.layout.file_matching import TableFile
from tver_pipeline.ingest.rows.file_reader import Reading, Rows, no_rows, read_table_file
from tver_pipeline.ingest.rows.parsing import categorical

_readers = ThreadPoolExecutor(2, "read")


@dataclass
class LoadedTable:
    """A table as it was read. It is `whole` if every file was understood, even with faults in some cells."""

    rows: pd.DataFrame
    findings: Findings
    whole: bool = True


class TableReader:
    """Starts reading at once, in the background."""

    def __init__(self, table: Table, parts: list[TableFile], reading: Reading) -> None:
        self.table, self.parts = table, parts
        self.reads = [_readers.submit(_read, part, table, reading) for part in parts]

    def loaded(self) -> LoadedTable:
        table = self.table
        if not self.parts:
            return LoadedTable(pd.DataFrame(no_rows(table).columns, copy=False), Findings())
        validation = import_module("tver_pipeline.ingest.rows.validation")  # pandera loads while the files are read
        results = [read.result() for read in self.reads]
        self.reads = []
        findings = Findings(finding for _, found in results for finding in found)
        read = [(part, rows) for part, (rows, _) in zip(self.parts, results, strict=True) if rows is not None]
        whole = all(rows is not None or not found.errors for rows, found in results)
        if whole and not read:
            places = tuple(Place(part.file.name, sheet=part.sheet) for part in self.parts)
            wanted = ", ".join(column.name for column in table.columns if column.required)
            findings.append(
                Finding(
                    "error",
                    "column-missing",
                    f"{table.name}: no sheet has its header",
                    f"Add one with: {wanted}.",
                    places,
                )
            )
        read = _without_copies(read, table, findings)
        joined = _joined([rows for _, rows in read] or [no_rows(table)])
        frame = pd.DataFrame(joined.columns, copy=False)
        validation.validate(table, frame, joined.unread, findings)
        return LoadedTable(frame, folded_together(findings), whole and bool(read))


def _read(part: TableFile, table: Table, reading: Reading) -> tuple[Rows | None, Findings]:
    findings = Findings()
    try:
        return read_table_file(part, table, reading, findings), findings
    except OSError as error:
        return None, Findings(part.file.unopened(error).findings)
    except DataError as error:
        return None, Findings(error.findings)


def _without_copies(
    read: list[tuple[TableFile, Rows]], table: Table, findings: Findings
) -> list[tuple[TableFile, Rows]]:
    alike = defaultdict(list)
    for part, rows in read:
        alike[part.file.sha256, part.sheet].append((part, rows))
    for copies in (copies for copies in alike.values() if len(copies) > 1 and len(copies[0][1])):
        places = tuple(Place(part.file.name, sheet=part.sheet) for part, _ in copies)
        message = f"{table.name}: the same file is there twice, under two names"
        findings.append(Finding("error", "file-twice", message, "Delete the copy.", places))
    return [copies[0] for copies in alike.values()]


def _joined(parts: list[Rows]) -> Rows:
    if len(parts) == 1:
        return parts[0]
    names = dict.fromkeys(name for part in parts for name in part.columns)
    starts = np.cumsum([0, *map(len, parts)])
    unread = {
        name: np.concatenate(
            [part.unread[name] + start for part, start in zip(parts, starts, strict=False) if name in part.unread]
        )
        for name in names
        if any(name in part.unread for part in parts)
    }
    return Rows({name: _column(name, parts) for name in names}, unread)


def _column(name: str, parts: list[Rows]) -> Any:
    pieces = [
        part.columns[name] if name in part.columns else categorical(np.full(len(part), -1, np.int8), [])
        for part in parts
    ]
    return union_categoricals(pieces) if isinstance(pieces[0], pd.Categorical) else np.concatenate(pieces)
