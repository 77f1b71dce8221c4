"""What is said about cells and rows that cannot be taken as they stand: the fault, and its cure."""

import re
from collections.abc import Callable

from methodologies.core.table import Column
from methodologies.findings import did_you_mean
from tver_pipeline.ingest.formats.grid import NOT_CALCULATED
from tver_pipeline.ingest.rows.date_parsing import EARLIEST_RECORD_YEAR

_DATES = "Write it like 2024-06-15, 15/06/2567 or 15 มิ.ย. 2567."
CELLS = {
    "not-a-number": ("is not a number", "Write it like 1234.5, with a decimal point, and in the header's unit."),
    "error-cell": ("holds a spreadsheet error", "Mend the formula, or type the value."),
    "unknown-code": (
        "is not a word that is known",
        "Use one of: {codes}; or `map` your own words to them in a `files` entry.",
    ),
    "not-a-date": ("is not a date that exists", _DATES),
    "month-for-day": ("needs a day, and has only a month", _DATES),
    "day-month-mixed": (
        "has dates with the month first, among others with the day first",
        "Put the day first in all.",
    ),
    "date-order-differs": ("has a date that is not in the order stated for its file", "Correct `dates` in its entry."),
    "year-missing": ("has a month with no year", "State it in a `files` entry, like `year: 2567`."),
    "year-turns": (
        "has months that run on past December, so they cannot all be of the entry's `year`",
        "Give each year an entry of its own, or `map` the months to dates with their years.",
    ),
    "unit-unknown": (
        "has a row whose unit is missing or not known",
        "Leave out rows that measure something else with `where`, in a `files` entry.",
    ),
    "units-disagree": (
        "has rows whose unit is not the one that its header or entry states",
        "Take the unit out of the entry. If the file contradicts itself, ask for a new export.",
    ),
    "units-differ": ("is made of columns whose units are of different kinds", "Correct its entry."),
    "cell-read-twice": (
        "is an amount that the parent file lends to several rows, so it would count several times",
        "Read it from the file itself, or give the parent file an entry of its own.",
    ),
    "too-early": (
        f"is before {EARLIEST_RECORD_YEAR}",
        "Type the year in four digits: a spreadsheet makes 1967 of the Buddhist year 67.",
    ),
    "decimal-mark-unsure": (
        "has numbers in which the comma or point may mark decimals or thousands",
        "Use one decimal mark throughout, with no thousands separator. Left alone, a lone mark is read as decimal.",
    ),
    "columns-disagree": ("is given in two columns that disagree", "Correct or delete one of them."),
    "month-first": (
        "can only be read with the month first, and is read so",
        "State `dates: month_first` in a `files` entry; or, if that is wrong, put the day first.",
    ),
    "day-number": (
        "holds a spreadsheet's day numbers, which are read as dates",
        "Format the column as dates.",
    ),
    "total-differs": (
        "has a total that is not the sum of its rows; the rows count",
        "Look for a missing or mistyped row, or correct the total.",
    ),
    "carried-down": (
        "is empty in some rows, which take it from the row above, as under a merged cell",
        "If that is wrong, fill it in.",
    ),
}
ROWS = {
    "statistic": ("a row of means, minimums or maximums is passed over", ""),
    "stray-cell": ("a cell that stands alone, under no header, is passed over", ""),
    "hidden-rows": ("hidden rows count like any other", "If they should not, leave them out with `where`."),
    "total-counts": (
        "a row says total, but is not the sum of the rows above it, so it counts as a record",
        "If it is a total, look for a missing or mistyped row, or leave it out with `where` in a `files` entry.",
    ),
    "merged-amount": ("a row shares a merged amount with the row above, where it is read once", ""),
    "no-parent": ("a row has no row in the parent file", "Check `on` in its entry, and that both exports are whole."),
    "subtotal": ("a subtotal row is passed over", ""),
    "header-again": ("a repeated header row is passed over", ""),
    "closing-note": ("a note below the table is passed over", "If it is a record, complete it."),
    "unlabelled-total": (
        "the last row names nothing and equals the sum of the rows above",
        "Label it รวม or Total; if it is a record, complete it.",
    ),
    "too-many-cells": (
        "a row has more cells than the header",
        'Put quotes around a cell that holds the separator, like "1,234.50", or add the missing header.',
    ),
    "read-as-thai": (
        "a file is not UTF-8, and its text is read as Thai (cp874)",
        'If this is not what it says, save it again as "CSV UTF-8".',
    ),
    "unheaded-column": ("a column has no header, and is not read", "Give it one if it matters."),
}


def remark(kind: str, column: Column) -> Callable[[str], str]:
    """How a faulty cell is shown."""

    def shown(text: str) -> str:
        if text == NOT_CALCULATED:
            return "a formula with no stored result: open the workbook and save it again"
        if kind != "unknown-code" or column.name == "unit":  # the nearest unit would be another magnitude
            return f'"{text}"'
        words = [*column.codes, *(word for others in column.codes.values() for word in others)]
        return f'"{text}"{did_you_mean(text, [word for word in words if _digits(word) == _digits(text)], 0.75)}'

    return shown


def _digits(word: str) -> list[str]:
    """B10 is no misspelling of B20."""
    return re.findall(r"\d+", word)
