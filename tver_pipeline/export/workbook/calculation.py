"""calculation.xlsx: the expression tree as live formulas, from input rows and parameters to the Summary."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from methodologies.messages.language import term, words_in
from methodologies.tables import TABLES
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.export.evidence_list import evidence_list
from tver_pipeline.export.office.book import MOST_ROWS, Book, Formula, Link
from tver_pipeline.export.workbook.component_sheets import ComponentSheets
from tver_pipeline.export.workbook.findings_sheets import findings_sheet
from tver_pipeline.export.workbook.layout import ComponentLayout, Room
from tver_pipeline.export.workbook.summary import write_summary
from tver_pipeline.figures import FIGURES
from tver_pipeline.ingest.evidence import Evidence
from tver_pipeline.ledger.rule import COLUMNS, Line

_GUIDE = (
    term(
        "Every figure on Summary is a live formula. Follow it through Terms and the working sheets to the input sheets."
    ),
    term("Blue cells are the inputs and parameters that the credits rest on: change one, and the formulas follow."),
    term(
        "Grey italic cells are bookkeeping, and stay as they are: which vintage a row is in, a span's share of it, "
        "counts of days, a blend's base fuel. Changing a black date or code does not redo them; `tver verify` does."
    ),
    term("n/a marks a term that its row does not need."),
    term("Totals has each meter's amount and each stratum's figures."),
    term("TGO has not endorsed this tool. Parameters shows each value's standing, and Warnings every doubt."),
)


def write_workbook(
    result: PeriodResult,
    path: Path,
    language: str = "en",
    ledger: Sequence[Line] = (),
    progress: Callable[[float], None] = lambda _: None,
) -> None:
    """`ledger` ends with the period. Sheets and columns keep their English names, since programs read them."""
    room, evidence, words = Room(), Evidence(result.about.get("evidence", ())), words_in(language)
    layouts = [ComponentLayout(each, room, number, words) for number, each in enumerate(result.components, 1)]
    lead = [] if result.sole else ["component"]
    with Book(path, progress) as book:
        parts = [ComponentSheets(book, layout, evidence) for layout in layouts]
        write_summary(book, result, layouts, ledger, words)
        _about(book, result, layouts, ledger, language)
        _totals(book, parts, lead)
        _terms_and_parameters(book, parts, lead)
        for part in parts:
            for name in part.layout.spots:
                part.write_working(part.layout.live[name])
        for part in parts:
            part.inputs.write()
        _corrections(book, result)
        _evidence(book, result)
        _ledger(book, ledger)
        findings_sheet(book, "Warnings", result.warnings, language)


def _about(
    book: Book, result: PeriodResult, layouts: list[ComponentLayout], ledger: Sequence[Line], language: str
) -> None:
    summary, last, words = result.summary(), xl_col_to_name(len(FIGURES)), words_in(language)
    abouts, title = (each.about for each in result.components), "thai" if language == "th" else "title"
    methodologies = dict.fromkeys(" ".join([f"{each[title]}:", *each["codes"], each["version"]]) for each in abouts)
    credits = Formula(f"SUM(Summary!{last}2:{last}{len(summary['vintages']) + 1})", summary["credits"])
    rows: list[tuple[str, Any]] = [
        (words("Project"), f"{result.about['name']} ({result.project})"),
        *[(words("Registration"), result.about.get("registration"))] * bool(result.about.get("registration")),
        (words("Monitoring period"), f"{result.period.id}: {result.period.window}"),
        *((words("Methodology"), each) for each in methodologies),
        (words("Credits") + ", tCO2e", credits),
    ]
    if ledger and (issuable := ledger[-1].issuable) != summary["credits"]:
        rows.append((words("Issuable") + ", tCO2e", words("not known") if issuable is None else issuable))
        rows.append((words("Why they differ"), words("The sheet Ledger shows what earlier days owe, and any buffer.")))
    rows += ((words("How to read it"), words(line)) for line in _GUIDE)
    for layout in layouts:
        for name, sheet in ((name, sheet) for name, sheet in layout.tree.sheets.items() if layout.size(sheet)):
            notes = [f"{column}: {words(note)}" for column, note in sheet.notes.items()]
            if name not in layout.live:
                notes = [words("Left out, as too long: its sums stand as numbers. The rows are in tables/.")]
            title = layout.spots[name].title if name in layout.spots else name
            rows.append((title, "\n".join([words(sheet.meaning), *notes])))
    headings = words("What"), words("Says")
    book.write(book.sheet("About", [headings], [26, 110]), 1, dict.fromkeys(rows), ["prose", "prose"])


def _totals(book: Book, parts: list[ComponentSheets], lead: list[str]) -> None:
    headings, top = (*lead, "year", "of", "name", "symbol", "value", "unit", "meaning"), 1
    for part, breakdown in ((own, each) for own in parts for each in own.layout.breakdowns):
        sheet = book.sheet("Totals", [headings], [*[17] * len(lead), 7, 9, 22, 20, 18, 9, 50])
        for columns in part.totals(breakdown, top):
            if top + (size := len(columns[0].values)) <= MOST_ROWS:
                book.write_columns(sheet, top, columns)
            top += size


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
    book.write(sheet, 1, parameters, [*plain, *["plain"] * 8])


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
