"""What is said about cells and rows that cannot be taken as they stand: the fault, and its cure."""

from collections.abc import Callable

from methodologies.core.table import Column
from methodologies.findings import did_you_mean
from tver_pipeline.ingest.formats.sheet_markup import NOT_CALCULATED
from tver_pipeline.ingest.rows.typed_columns import EARLIEST_RECORD_YEAR

_DATES = "Write it like 2024-06-15, 15/06/2567 or 15 มิ.ย. 2567."
CELLS = {
    "not-a-number": ("is not a number", "Write it like 1234.5, with a decimal point, and in the header's unit."),
    "error-cell": ("holds a spreadsheet error", "Mend the formula, or type the value."),
    "unknown-code": ("is not a word that is known", "Use one of: {codes}."),
    "not-a-date": ("is not a date that exists", _DATES),
    "month-for-day": ("needs a day, and has only a month", _DATES),
    "day-month-mixed": (
        "has dates with the month first, among others with the day first",
        "Put the day first in all.",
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
        "If that is wrong, put the day first.",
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
        if kind != "unknown-code":
            return f'"{text}"'
        words = [*column.codes, *(word for others in column.codes.values() for word in others)]
        return f'"{text}"{did_you_mean(text, words)}'

    return shown
