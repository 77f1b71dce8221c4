"""The files in evidence/, and the rows that name them."""

import re
from collections.abc import Iterable, Iterator

import pandas as pd

from methodologies.core.table import names_evidence
from methodologies.messages.findings import Findings
from tver_pipeline.ingest.input_files import EVIDENCE
from tver_pipeline.ingest.rows.table_rows import TableRows
from tver_pipeline.notation.text import EMPTY_MARKS, NOT_AVAILABLE, caseless


class Evidence:
    """Made from the files' names, from the project's folder."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = list(names)
        self._named = {caseless(name): name for name in self.names}

    def files(self, cell: str, component: str = "") -> list[str | None]:
        """Those that a cell names, with ; between several. None stands for one that is not there."""
        if whole := self._file(cell, component):
            return [whole]
        names = (name for name in cell.split(";") if caseless(name) not in EMPTY_MARKS | NOT_AVAILABLE)
        return [self._file(name, component) for name in names]

    def _file(self, name: str, component: str) -> str | None:
        path = re.sub(rf"^(\./)?({EVIDENCE}/)?", "", name.strip().replace("\\", "/"))
        places = (f"{EVIDENCE}/{component}/{path}", f"{EVIDENCE}/{path}")
        return next(filter(None, (self._named.get(caseless(place)) for place in places)), None)

    def missing(self, table: str, table_rows: TableRows, component: str) -> Findings:
        findings = Findings()
        for column in filter(names_evidence, table_rows.columns):
            rows = table_rows.frame
            lost = [cell for cell in rows[column].dropna().unique() if None in self.files(cell, component)]
            findings.add("evidence-missing", rows[rows[column].isin(lost)], column=column, table=table)
        return findings

    def named_in(self, rows: pd.DataFrame, component: str) -> Iterator[tuple[str, pd.DataFrame]]:
        """Each file that is there, with the rows that name it."""
        for column in evidence_columns(rows):
            for cell, own in rows.groupby(column, observed=True):
                yield from ((file, own) for file in self.files(cell, component) if file)


def evidence_columns(rows: pd.DataFrame) -> list[str]:
    return [column for column in rows.columns if names_evidence(column)]
