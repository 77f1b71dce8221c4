"""OpenDocument spreadsheets, read from their XML: calamine would make room for every cell up to the farthest."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from tver_pipeline import limits
from tver_pipeline.ingest.formats.grid import NOT_CALCULATED, Grid
from tver_pipeline.ingest.formats.sheet_contents import SheetContents

CONTENT = "content.xml"
_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_SHEETS = f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}


def ods_sheet_names(archive: ZipFile) -> list[str]:
    return [table.get(f"{_TABLE}name", "") for table in ElementTree.fromstring(archive.read(CONTENT)).findall(_SHEETS)]


def ods_sheet(archive: ZipFile, grid: Grid) -> SheetContents:
    document = ElementTree.fromstring(archive.read(CONTENT))
    table = next(table for table in document.findall(_SHEETS) if table.get(f"{_TABLE}name", "") == grid.sheet)
    contents = SheetContents(grid, hidden=table.get(f"{_TABLE}style-name") in _hidden_styles(document))
    rows: dict[int, dict[int, Any]] = {}
    top, filled = 1, 0
    for element in table.iter(f"{_TABLE}table-row"):
        numbers = range(top, top := top + _count(element, "number-rows-repeated"))
        if cells := dict(_filled_cells(element, numbers.start, contents)):
            contents.refuse_vast(filled := filled + len(cells) * len(numbers))
            rows |= dict.fromkeys(numbers, cells)
            contents.hidden_rows += numbers if element.get(f"{_TABLE}visibility", "visible") != "visible" else []
    contents.fill(rows)
    return contents


def _hidden_styles(document: ElementTree.Element) -> set[str | None]:
    hidden = f"{_STYLE}table-properties[@{_TABLE}display='false']"
    return {style.get(f"{_STYLE}name") for style in document.iter(f"{_STYLE}style") if style.findall(hidden)}


def _count(element: ElementTree.Element, name: str) -> int:
    return int(element.get(_TABLE + name, 1))


def _filled_cells(element: ElementTree.Element, row: int, contents: SheetContents) -> Iterator[tuple[int, Any]]:
    left = 1
    for cell in element:
        columns = range(left, left := left + _count(cell, "number-columns-repeated"))
        down, across = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if down > 1 or across > 1:
            contents.merged.append(((row, columns.start), (row + down - 1, columns.start + across - 1)))
        if (value := _value(cell)) != "":
            yield from ((column, value) for column in columns[: limits.COLUMNS + 1])  # more are refused


def _value(cell: ElementTree.Element) -> Any:
    match cell.get(f"{_OFFICE}value-type"):
        case "float" | "currency":
            return float(cell.attrib[f"{_OFFICE}value"])
        case "percentage":
            return f"{float(cell.attrib[f'{_OFFICE}value']) * 100:.15g}%"
        case "date":
            return datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
        case "time" if found := _DURATION.fullmatch(cell.attrib[f"{_OFFICE}time-value"]):
            return timedelta(hours=int(found[1]), minutes=int(found[2]), seconds=float(found[3]))
        case "boolean":
            return cell.get(f"{_OFFICE}boolean-value") == "true"
        case None if cell.get(f"{_TABLE}formula") and not len(cell):
            return NOT_CALCULATED
    return cell.get(f"{_OFFICE}string-value") or "\n".join(map(_text, cell.findall(f"{_TEXT}p")))


def _text(element: ElementTree.Element) -> str:
    inner = "".join(_text(child) + (child.tail or "") for child in element)
    return _SPACES.get(element.tag, "") + (element.text or "") + inner
