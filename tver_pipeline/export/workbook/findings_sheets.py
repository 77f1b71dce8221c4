"""Findings as sheets, a row for each place."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from methodologies.messages.findings import FINDING_COLUMNS, Finding, Place
from methodologies.subjects.common.corrections import corrections
from tver_pipeline.export.office.book import MOST_ROWS, Book

_WIDTHS = {"message": 60, "cure": 60, "value": 40, "reason": 40, "file": 30, "rule": 26}


def findings_sheet(book: Book, name: str, findings: Iterable[Finding], language: str) -> None:
    _sheet(book, name, FINDING_COLUMNS, (row for _, _, row in _rows(findings, language)))


def findings_to_correct(
    book: Book, findings: Sequence[Finding], language: str, proposals: Mapping[tuple[str, Place], Mapping[str, Any]]
) -> None:
    """With the columns of `corrections` ready; and again in that table's own order, to be pasted as they stand."""
    names = [column.name for column in corrections.columns]
    ready = (
        {**row, **proposals.get((rule, place), {}), "file": row["file"]}
        for rule, place, row in _rows(findings, language)
    )
    _sheet(book, "Findings", list(dict.fromkeys([*FINDING_COLUMNS, *names])), ready)
    _sheet(
        book,
        "To paste",
        names,
        (proposals[key] for f in findings for p in f.places if (key := (f.rule, p)) in proposals),
    )


def _rows(findings: Iterable[Finding], language: str) -> Iterator[tuple[str, Place, dict[str, Any]]]:
    for each in findings:
        for place, row in zip(each.places or [Place("")], each.in_language(language).as_rows(), strict=True):
            yield each.rule, place, dict(zip(FINDING_COLUMNS, row, strict=True))


def _sheet(book: Book, name: str, columns: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> None:
    sheet = book.sheet(name, [columns], [_WIDTHS.get(column, 13) for column in columns])
    cells = ([row.get(column) for column in columns] for row in islice(rows, MOST_ROWS - 1))
    book.write(sheet, 1, cells, ["plain"] * len(columns))
