"""calculation.xlsx: the expression tree as live formulas, from input rows and parameters to the Summary."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from methodologies.tables import TABLES
from tver_pipeline.calculate.ledger import COLUMNS, Line
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.export.evidence_list import evidence_list
from tver_pipeline.export.workbook.component_sheets import NO_VALUE, ComponentSheets
from tver_pipeline.export.workbook.findings_sheets import findings_sheet
from tver_pipeline.export.workbook.layout import LONGEST_SHEET, Layout, Room
from tver_pipeline.figures import FIGURES, TONNES
from tver_pipeline.ingest.evidence import Evidence
from tver_pipeline.office.book import Book, Formula, Link

_GUIDE = (
    "Every figure on Summary is a live formula. Follow it through Terms and the working sheets to the input sheets.",
    "Blue cells are inputs: change a quantity on an input sheet, or a value on Parameters, and the credits move.",
    "Grey italic cells are bookkeeping, and stay as they are: which vintage a row is in, a span's share of it, "
    "counts of days, a blend's base fuel. Changing a date or a code here does not redo them; `tver verify` does.",
    f"{NO_VALUE} marks a term that its row does not need.",
    "TGO has not endorsed this tool. Parameters shows each value's standing, and Warnings every doubt.",
)


def write_workbook(result: PeriodResult, path: Path, language: str = "en", ledger: Sequence[Line] = ()) -> None:
    """`language` is that of its findings. `ledger` ends with the period."""
    room, evidence = Room(), Evidence(result.about.get("evidence", ()))
    layouts = [Layout(each, room, number) for number, each in enumerate(result.components, 1)]
    with Book(path) as book:
        parts = [ComponentSheets(book, layout, evidence) for layout in layouts]
        _summary(book, result, layouts)
        _about(book, result, layouts, ledger)
        _terms_and_parameters(book, parts, lead=[] if result.sole else ["component"])
        for part in parts:
            for name in part.layout.spots:
                part.write_working(part.layout.live[name])
        for part in parts:
            for table in part.inputs:
                part.write_input(table)
        _corrections(book, result)
        _evidence(book, result)
        _ledger(book, ledger)
        findings_sheet(book, "Warnings", result.warnings, language)


def _summary(book: Book, result: PeriodResult, layouts: list[Layout]) -> None:
    """With named components, it sums their rows on a sheet of their own."""
    rows: list[list[Any]] = []
    parts: list[list[Any]] = []
    for vintage in result.summary()["vintages"]:
        year, first = vintage["year"], len(parts) + 2
        for layout in (each for each in layouts if year in each.result.tonnes):
            own = (Formula(layout.name(name, year), value) for name, value in layout.result.tonnes[year].items())
            parts.append([year, layout.result.id, layout.result.about["methodology"], *own])
        if result.sole:
            texts = [layouts[0].name(name, year) for name in FIGURES]
        else:
            columns = map(xl_col_to_name, range(3, 3 + len(TONNES)))
            texts = [
                f"SUM(Components!{c}{first}:{c}{len(parts) + 1})" if vintage["components"] else "0" for c in columns
            ]
            texts.append(f"INT(ROUND({xl_col_to_name(len(TONNES))}{len(rows) + 2},6))")
        rows.append([year, *(Formula(text, vintage[name]) for text, name in zip(texts, FIGURES, strict=True))])
    tonnes = ["tonnes"] * len(TONNES)
    book.write(
        book.sheet("Summary", [("year", *FIGURES)], [8, *[20] * len(FIGURES)]), 1, rows, ["plain", *tonnes, "whole"]
    )
    if not result.sole:
        sheet = book.sheet(
            "Components", [("year", "component", "methodology", *TONNES)], [8, *[20] * (2 + len(TONNES))]
        )
        book.write(sheet, 1, parts, [*["plain"] * 3, *tonnes])


def _about(book: Book, result: PeriodResult, layouts: list[Layout], ledger: Sequence[Line]) -> None:
    summary, last = result.summary(), xl_col_to_name(len(FIGURES))
    abouts = (each.about for each in result.components)
    methodologies = dict.fromkeys(" ".join([f"{each['title']}:", *each["codes"], each["version"]]) for each in abouts)
    rows: list[tuple[str, Any]] = [
        ("Project", f"{result.about['name']} ({result.project})"),
        *[("Registration", result.about.get("registration"))] * bool(result.about.get("registration")),
        ("Period", f"{result.period.id}: {result.period.window}"),
        *(("Methodology", each) for each in methodologies),
        ("Credits, tCO2e", Formula(f"SUM(Summary!{last}2:{last}{len(summary['vintages']) + 1})", summary["credits"])),
    ]
    if ledger and (issuable := ledger[-1].issuable) != summary["credits"]:
        rows.append(("Issuable, tCO2e", "not known" if issuable is None else issuable))
        rows.append(("Why they differ", "The sheet Ledger shows what earlier days owe, and any buffer."))
    rows += (("How to read it", line) for line in _GUIDE)
    for layout in layouts:
        for name, sheet in ((name, sheet) for name, sheet in layout.tree.sheets.items() if layout.size(sheet)):
            notes = "".join(f"\n{column}: {note}" for column, note in sheet.notes.items())
            if name not in layout.live:
                notes = (
                    f"\nLeft out, as over {LONGEST_SHEET:,} rows: its sums stand as numbers. The rows are in tables/."
                )
            rows.append((layout.spots[name].title if name in layout.spots else name, sheet.meaning + notes))
    book.write(book.sheet("About", [("What", "Says")], [26, 110]), 1, dict.fromkeys(rows), ["prose", "prose"])


def _terms_and_parameters(book: Book, parts: list[ComponentSheets], lead: list[str]) -> None:
    terms: list[tuple[Any, ...]] = []
    parameters: list[tuple[Any, ...]] = []
    for part in parts:
        part.add_terms(terms)
        part.add_parameters(parameters)
    wide, plain = [17] * len(lead), ["plain"] * len(lead)
    headings = (*lead, "year", "symbol", "value", "unit", "meaning", "equation", "standing")
    sheet = book.sheet("Terms", [headings], [*wide, 7, 22, 18, 12, 46, 90, 14])
    book.write(sheet, 1, terms, [*plain, "plain", "plain", "term", *["plain"] * 4])
    headings = (*lead, "name", "value", "unit", "code", "year", "meaning", "standing", "source")
    sheet = book.sheet("Parameters", [headings], [*wide, 30, 14, 14, 18, 7, 50, 14, 70])
    book.write(sheet, 1, parameters, [*plain, "plain", "input", *["plain"] * 6])


def _corrections(book: Book, result: PeriodResult) -> None:
    """The input sheets hold the rows as corrected."""
    names = [column.name for column in TABLES["corrections"].columns]
    rows = [[*(each[name] for name in names), each["net"], each["credits"]] for each in result.corrections]
    for rule, reason in result.confirmed:
        cells = {"file": "project.yaml", "action": "confirm", "column": rule, "reason": reason}
        rows.append([*map(cells.get, names), 0, 0])
    if rows:
        headings = [*names, "effect on net, tCO2e", "effect on credits"]
        sheet = book.sheet("Corrections", [headings], [60 if name == "reason" else 18 for name in headings])
        book.write(sheet, 1, rows, [*["plain"] * len(names), "tonnes", "whole"])


def _evidence(book: Book, result: PeriodResult) -> None:
    if rows := [(Link(file, file), "; ".join(places)) for file, places in evidence_list(result).items()]:
        book.write(book.sheet("Evidence", [("file", "named by")], [50, 70]), 1, rows, ["plain", "plain"])


def _ledger(book: Book, ledger: Sequence[Line]) -> None:
    if ledger:
        sheet = book.sheet("Ledger", [COLUMNS], [66 if name == "digest" else 15 for name in COLUMNS])
        rows = ([getattr(line, name) for name in COLUMNS] for line in ledger)
        book.write(sheet, 1, rows, ["plain"] * len(COLUMNS))
