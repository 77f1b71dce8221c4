"""An `.xls` that is really an HTML page, as the utilities' meter portals export."""

from html.parser import HTMLParser

from tver_pipeline import limits
from tver_pipeline.ingest.formats.delimited import whole_text
from tver_pipeline.ingest.formats.grid import Grid, Merge
from tver_pipeline.ingest.input_files import InputFile


class _TableParser(HTMLParser):
    """The rows of all the page's tables, one after another, as a spreadsheet opens them."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self.merged: list[Merge] = []
        self.covered_until: dict[int, int] = {}  # column -> the last row of the cell that spans it
        self.cell: int | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
        if tag in ("tr", "script", "style"):
            self.cell = None
        elif tag == "br":
            self.handle_data(" ")
        elif tag in ("td", "th") and self.rows:
            row, number = self.rows[-1], len(self.rows) - 1
            while self.covered_until.get(len(row), -1) >= number:
                row.append("")
            spans = {name: int(value) for name, value in attrs if value and value.isdecimal() and len(value) < 7}
            down, across = (
                max(spans.get("rowspan", 1), 1),
                min(max(spans.get("colspan", 1), 1), limits.COLUMNS),
            )
            self.cell = len(row)
            row += [""] * across
            if down > 1 or across > 1:
                self.merged.append(Merge(number, self.cell, number + down - 1, len(row) - 1))
                self.covered_until |= dict.fromkeys(range(self.cell, len(row)), number + down - 1)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self.cell = None

    def handle_data(self, data: str) -> None:
        if self.cell is not None:
            self.rows[-1][self.cell] += data


def html_grid(file: InputFile, encoding: str | None) -> Grid:
    if file.size > limits.WORKBOOK_BYTES:
        raise file.refusal("unreadable-file/web-page-size", limit=limits.WORKBOOK_BYTES // limits.MIB)
    parser = _TableParser()
    parser.feed(whole_text(file, encoding))
    if not parser.rows:
        raise file.refusal("unreadable-file/no-table")
    return Grid(file, [[" ".join(cell.split()) for cell in row] for row in parser.rows], merged=parser.merged)
