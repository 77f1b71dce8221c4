"""What calamine does not tell of an xlsx sheet: error cells, formulas never calculated, and percent formats.

Each would be misread in silence: the first two as empty, and 30% as 0.3.
"""

import posixpath
import re
from dataclasses import dataclass, field
from xml.etree import ElementTree
from zipfile import ZipFile

_BUILT_IN_PERCENT = {"9", "10"}
_CELL = re.compile(rb"<(?:\w+:)?c ([^>]*[^/>])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_ATTRIBUTE = re.compile(rb'\b([rst])="([^"]*)"')
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_FILLED = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')
NOT_CALCULATED = "#NOT CALCULATED"


@dataclass
class Marks:
    """Cells are (row, column), from 0."""

    rows: int = 0
    columns: int = 0
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    percents: list[tuple[int, int]] = field(default_factory=list)


def marks_of(book: ZipFile, sheet: str) -> Marks:
    if (part := _part_of(book, sheet)) is None:
        return Marks()
    xml, percent_styles = book.read(part), _percent_styles(book)
    filled = _FILLED.findall(xml)
    marks = Marks(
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


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _elements(book: ZipFile, part: str, path: str) -> list[ElementTree.Element]:
    return ElementTree.fromstring(book.read(part)).findall(path) if part in book.namelist() else []


def _part_of(book: ZipFile, sheet: str) -> str | None:
    targets = {link.get("Id"): link.get("Target", "") for link in _elements(book, "xl/_rels/workbook.xml.rels", "*")}
    for entry in _elements(book, "xl/workbook.xml", "{*}sheets/*"):
        link = next((value for name, value in entry.items() if name.endswith("}id")), None)
        if entry.get("name") == sheet and link in targets:
            part = posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")
            return part if part in book.namelist() else None
    return None


def _percent_styles(book: ZipFile) -> set[bytes]:
    formats = _BUILT_IN_PERCENT | {
        entry.get("numFmtId", "")
        for entry in _elements(book, "xl/styles.xml", "{*}numFmts/*")
        if "%" in re.sub(r'"[^"]*"|\\.', "", entry.get("formatCode", ""))
    }
    styles = _elements(book, "xl/styles.xml", "{*}cellXfs/*")
    return {str(place).encode() for place, style in enumerate(styles) if style.get("numFmtId") in formats}
