"""What calamine does not tell of a sheet: error cells, formulas never calculated, percent formats, and its extent.

Each would be misread in silence, the first two as empty and 30% as 0.3; and a stray far cell would exhaust memory.
"""

import posixpath
import re
from dataclasses import dataclass, field
from itertools import product
from xml.etree import ElementTree
from zipfile import ZipFile

from tver_pipeline import limits

_BUILT_IN_PERCENT = {"9", "10"}
_CELL = re.compile(rb"<(?:\w+:)?c ([^>]*[^/>])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_ATTRIBUTE = re.compile(rb'\b([rst])="([^"]*)"')
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_FILLED = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Za-z]+)(\d+)"[^>]*(?<!/)>')
NOT_CALCULATED = "#NOT CALCULATED"


@dataclass
class SheetMarkup:
    """Cells are (row, column), from 0."""

    rows: int = 0
    columns: int = 0
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    percents: list[tuple[int, int]] = field(default_factory=list)
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # column, first row, last row
    hidden: bool = False


def shows_percent(number_format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.', "", number_format)


def markup_of(book: ZipFile, sheet: str) -> SheetMarkup:
    if (part := _part_of(book, sheet)) is None:
        return ods_markup(book).get(sheet, SheetMarkup())
    xml, percent_styles = book.read(part), _percent_styles(book)
    filled = _FILLED.findall(xml)
    marks = SheetMarkup(
        max((int(row) for _, row in filled), default=0),
        max((_column(letters) + 1 for letters in {letters for letters, _ in filled}), default=0),
    )
    if not (percent_styles or b't="e"' in xml or _FORMULA.search(xml)):
        return marks
    for attributes, content in map(re.Match.groups, _CELL.finditer(xml)):
        found = dict(_ATTRIBUTE.findall(attributes))
        if not (address := re.fullmatch(rb"([A-Z]+)(\d+)", found.get(b"r", b""))):
            continue
        cell, value = (int(address[2]) - 1, _column(address[1])), _VALUE.search(content)
        if found.get(b"t") == b"e":
            marks.errors[cell] = value[1].decode(errors="replace") if value else "#N/A"
        elif _FORMULA.search(content) and not (value and value[1]) and found.get(b"t") != b"str":
            marks.errors[cell] = NOT_CALCULATED
        elif found.get(b"s") in percent_styles:
            marks.percents.append(cell)
    return marks


def ods_markup(book: ZipFile) -> dict[str, SheetMarkup]:
    """Of each sheet; nothing for an xlsx."""
    tables = _elements(book, "content.xml", "{*}body/{*}spreadsheet/{*}table")
    return {_attribute(table, "name"): _of_ods_table(table) for table in tables}


def _attribute(element: ElementTree.Element, name: str) -> str:
    return next((value for key, value in element.items() if key.endswith("}" + name)), "")


def _of_ods_table(table: ElementTree.Element) -> SheetMarkup:
    marks, row = SheetMarkup(), 0
    for cells in table.iterfind(".//{*}table-row"):
        column, down = 0, int(_attribute(cells, "number-rows-repeated") or 1)
        for cell in cells:
            across = int(_attribute(cell, "number-columns-repeated") or 1)
            if kind := _attribute(cell, "value-type"):
                marks.rows, marks.columns = row + down, max(marks.columns, column + across)
            if marks.columns > limits.COLUMNS or marks.rows * marks.columns > limits.WORKBOOK_CELLS:
                return marks  # to be refused
            if kind == "percentage":
                marks.percents += product(range(row, row + down), range(column, column + across))
            if (spanned := int(_attribute(cell, "number-rows-spanned") or 1)) > 1:
                marks.merged.append((column, row, row + spanned - 1))
            column += across
        row += down
    return marks


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def _elements(book: ZipFile, part: str, path: str) -> list[ElementTree.Element]:
    return ElementTree.fromstring(book.read(part)).findall(path) if part in book.namelist() else []


def _part_of(book: ZipFile, sheet: str) -> str | None:
    targets = {link.get("Id"): link.get("Target", "") for link in _elements(book, "xl/_rels/workbook.xml.rels", "*")}
    for entry in _elements(book, "xl/workbook.xml", "{*}sheets/*"):
        link = _attribute(entry, "id")
        if entry.get("name") == sheet and link in targets:
            part = posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")
            return part if part in book.namelist() else None
    return None


def _percent_styles(book: ZipFile) -> set[bytes]:
    formats = _BUILT_IN_PERCENT | {
        entry.get("numFmtId", "")
        for entry in _elements(book, "xl/styles.xml", "{*}numFmts/*")
        if shows_percent(entry.get("formatCode", ""))
    }
    styles = _elements(book, "xl/styles.xml", "{*}cellXfs/*")
    return {str(place).encode() for place, style in enumerate(styles) if style.get("numFmtId") in formats}
