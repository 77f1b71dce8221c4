"""Excel's workbooks. calamine gives the values; the sheet's XML gives what calamine would misread in silence.

That is error cells and formulas never calculated (as empty or 0), 30% (as 0.3), and hidden rows.
"""

import io
import posixpath
import re
from functools import lru_cache
from typing import IO, Any
from xml.etree import ElementTree
from zipfile import ZipFile

from tver_pipeline.ingest.formats.grid import NOT_CALCULATED, Grid, column_letters, column_number
from tver_pipeline.ingest.formats.sheet_contents import Cell, SheetContents, shows_percent

_LONGEST_REMEMBERED = 100_000  # bytes of XML
_BUILT_IN_PERCENT = {"9", "10"}
_CELL = re.compile(rb"<(?:\w+:)?c\s([^>]*[^/>])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_ATTRIBUTE = re.compile(rb'\b([rst])="([^"]*)"')
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)<")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_FILLED = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Za-z]+)(\d+)"[^>]*(?<!/)>')
_UNADDRESSED = re.compile(rb'<(?:\w+:)?c(?=[\s>])(?![^>]*\br=")')
_ROW_OR_CELL = re.compile(rb"<((?:\w+:)?(row|c))((?:\s[^>]*?)?)(/?)>")
_ADDRESS = re.compile(rb"""\sr=["']([A-Za-z]*)(\d+)["']""")
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row\s(?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"')


def xlsx_sheet_names(archive: ZipFile) -> list[str]:
    return _calamine(archive.fp).sheet_names


def xlsx_sheet(archive: ZipFile, grid: Grid, zeros_are_results: bool) -> SheetContents:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    book, contents = _calamine(archive.fp), SheetContents(grid)
    about = next(sheet for sheet in book.sheets_metadata if sheet.name == grid.sheet)
    if about.typ != SheetTypeEnum.WorkSheet:
        return contents
    xml = archive.read(part := _part_of(archive, grid.sheet))
    if _UNADDRESSED.search(xml):
        xml = _readdressed(xml, contents)
    filled = _FILLED.findall(xml)
    columns = {column_number(letters.decode()) for letters in {letters for letters, _ in filled}}
    if contents.lay_out({int(row) for _, row in filled}, columns, len(filled)):
        # calamine makes room for every cell up to the farthest, so it is given the filled ones moved together.
        book = _calamine(_with_sheet(archive, part, _readdressed(xml, contents)))
    sheet = book.get_sheet_by_name(grid.sheet)
    contents.values = sheet.to_python(skip_empty_area=False)
    contents.hidden = about.visible != SheetVisibleEnum.Visible
    contents.hidden_rows = list(map(int, _HIDDEN_ROW.findall(xml))) if b"hidden" in xml else []
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        contents.merged.append(((top + 1, left + 1), (bottom + 1, right + 1)))
    percent_styles = (
        _percent_styles(archive) if b's="' in xml.partition(b"sheetData")[2].replace(b'spans="', b"") else set()
    )
    if percent_styles or b't="e"' in xml or _FORMULA.search(xml):
        _mark_cells(contents, xml, percent_styles, zeros_are_results or not _asks_for_calculation(archive))
    return contents


def _calamine(stream: IO[bytes] | None) -> Any:
    """From the bytes, since stored evidence has no file ending, and people rename theirs."""
    from python_calamine import CalamineWorkbook

    assert stream is not None
    stream.seek(0)
    return CalamineWorkbook.from_filelike(stream)


def _mark_cells(contents: SheetContents, xml: bytes, percent_styles: set[bytes], zeros_are_results: bool) -> None:
    no_result = (b"",) if zeros_are_results else (b"", b"0")
    for attributes, content in map(re.Match.groups, _CELL.finditer(xml)):
        found = dict(_ATTRIBUTE.findall(attributes))
        if not (address := re.fullmatch(rb"([A-Za-z]+)(\d+)", found.get(b"r", b""))):
            continue
        cell, stored = (int(address[2]), column_number(address[1].decode())), _VALUE.search(content)
        value = stored[1] if stored else b""
        if found.get(b"t") == b"e":
            contents.errors[cell] = value.decode(errors="replace") or "#N/A"
        elif _FORMULA.search(content) and value in no_result and found.get(b"t") not in (b"str", b"b"):
            contents.errors[cell] = NOT_CALCULATED
        elif found.get(b"s") in percent_styles:
            contents.percents.append(cell)


def _readdressed(xml: bytes, contents: SheetContents) -> bytes:
    """Each filled cell with the address that it has in `contents`. One with no address follows the cell before."""
    at: Cell = (0, 0)

    def moved(tag: re.Match[bytes]) -> bytes:
        nonlocal at
        name, kind, attributes, is_empty = tag.groups()
        address = _ADDRESS.search(attributes)
        if kind == b"row":
            at = (int(address[2]) if address else at[0] + 1, 0)
            return tag[0]
        at = (int(address[2]), column_number(address[1].decode())) if address else (at[0], at[1] + 1)
        if is_empty:
            return b""
        row, column = contents.position(at)
        return b'<%b r="%b%d"%b>' % (name, column_letters(column + 1).encode(), row + 1, _ADDRESS.sub(b"", attributes))

    return _ROW_OR_CELL.sub(moved, xml)


def _with_sheet(archive: ZipFile, part: str, xml: bytes) -> IO[bytes]:
    with ZipFile(stream := io.BytesIO(), "w") as copy:
        copy.writestr(part, xml)
        for name in set(archive.namelist()) - {part}:
            if name.endswith((".xml", ".rels")) and "worksheets/" not in name:
                copy.writestr(name, archive.read(name))
    return stream


def _elements(archive: ZipFile, part: str, path: str) -> list[ElementTree.Element]:
    if part not in archive.NameToInfo:
        return []
    about = archive.getinfo(part)
    if about.file_size > _LONGEST_REMEMBERED:
        return ElementTree.fromstring(archive.read(part)).findall(path)
    return _found_in(archive.read(part), path)


@lru_cache(64)
def _found_in(xml: bytes, path: str) -> list[ElementTree.Element]:
    """A portal's monthly workbooks differ only in their cells, so their other parts are parsed once."""
    return ElementTree.fromstring(xml).findall(path)


def _part_of(archive: ZipFile, sheet: str) -> str:
    targets = {link.get("Id"): link.get("Target", "") for link in _elements(archive, "xl/_rels/workbook.xml.rels", "*")}
    entry = next(entry for entry in _elements(archive, "xl/workbook.xml", "{*}sheets/*") if entry.get("name") == sheet)
    link = next(value for key, value in entry.items() if key.endswith("}id"))
    parts = {name.casefold(): name for name in archive.namelist()}
    path = posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/").casefold()
    return parts.get(path) or parts[targets[link].casefold()]


def _asks_for_calculation(archive: ZipFile) -> bool:
    """A program that writes formulas without calculating them stores 0, and asks the spreadsheet to do it."""
    settings = _elements(archive, "xl/workbook.xml", "{*}calcPr")
    return any(each.get("fullCalcOnLoad") in ("1", "true") for each in settings)


def _percent_styles(archive: ZipFile) -> set[bytes]:
    formats = _BUILT_IN_PERCENT | {
        entry.get("numFmtId", "")
        for entry in _elements(archive, "xl/styles.xml", "{*}numFmts/*")
        if shows_percent(entry.get("formatCode", ""))
    }
    styles = _elements(archive, "xl/styles.xml", "{*}cellXfs/*")
    return {str(place).encode() for place, style in enumerate(styles) if style.get("numFmtId") in formats}
