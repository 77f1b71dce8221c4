"""The sheet Summary. Programs read it, so it has one row of names and a row for each vintage, and no other row."""

from collections.abc import Callable, Sequence
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.export.explain import figures_in_words
from tver_pipeline.export.office.book import HEADING, Book, Formula
from tver_pipeline.export.workbook.layout import ComponentLayout
from tver_pipeline.figures import FIGURES, TONNES
from tver_pipeline.ledger.rule import Line

_TOTALS = {"period_net": "net", "period_credits": "credits"}  # beside the first vintage
_LINE_PIXELS = 21


def write_summary(
    book: Book,
    result: PeriodResult,
    layouts: list[ComponentLayout],
    ledger: Sequence[Line],
    words: Callable[[str], str],
) -> None:
    """With named components, it sums their rows on a sheet of their own."""
    rows: list[list[Any]] = []
    parts: list[list[Any]] = []
    summary = result.summary()
    for vintage in summary["vintages"]:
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
        figures = (Formula(text, vintage[name]) for text, name in zip(texts, FIGURES, strict=True))
        rows.append([year, *figures, *[None] * len(_TOTALS)])
    for place, name in enumerate(_TOTALS.values(), 1 + len(FIGURES)):
        column = xl_col_to_name(1 + FIGURES.index(name))
        rows[0][place] = Formula(f"SUM({column}2:{column}{len(rows) + 1})", summary[name])
    names, tonnes = ("year", *FIGURES, *_TOTALS), ["tonnes"] * len(TONNES)
    sheet = book.sheet("Summary", [names], [6, *(max(len(name) + 1, 12) for name in names[1:])])
    sheet.write_row(0, 0, names, book.workbook.add_format(HEADING | {"align": "right"}))
    book.write(sheet, 1, rows, ["plain", *tonnes, "whole", "total tonnes", "total whole"])
    faint = {
        "type": "cell",
        "criteria": "==",
        "value": 0,
        "format": book.workbook.add_format({"font_color": "#AAAAAA"}),
    }
    sheet.conditional_format(1, 1, len(rows), len(TONNES), faint)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 1)
    key = _key(result, ledger, words)
    size = {"width": 900, "height": _LINE_PIXELS * (len(key) + 1), "line": {"none": True}}
    sheet.insert_textbox(len(rows) + 2, 0, "\n".join(key), size)
    if not result.sole:
        headings = ("year", "component", "methodology", *TONNES)
        sheet = book.sheet("Components", [headings], [8, *[20] * (2 + len(TONNES))])
        book.write(sheet, 1, parts, [*["plain"] * 3, *tonnes])


def _key(result: PeriodResult, ledger: Sequence[Line], words: Callable[[str], str]) -> list[str]:
    """It floats over the cells. It holds no figure, which would not follow an edit."""
    differs = ledger and ledger[-1].issuable != ledger[-1].credits
    return [
        "".join(filter(str.isprintable, f"{result.about['name']}, {result.period.id}: {result.period.window}")),
        words("All figures are tCO2e. Each vintage is rounded down alone."),
        *([words("What can be issued differs from the credits: see the sheet About.")] if differs else []),
        "",
        *(f"{name}: {meaning}" for name, meaning in figures_in_words(words).items()),
        f"{', '.join(_TOTALS)}: {words('The total of all vintages')}",
    ]
