"""Text files: csv, tsv and txt, plain or gzipped, in the encodings that Thai Windows saves."""

import codecs
import csv
import gzip
import io
import re
import zlib
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from methodologies.messages.language import any_of, phrase
from tver_pipeline import limits
from tver_pipeline.ingest.formats.grid import HEAD_ROWS, Grid, unpacked_limit
from tver_pipeline.ingest.input_files import InputFile

DELIMITERS = (",", ";", "\t", "|")
_HEAD_BYTES = 256 * 1024
_BLOCK_BYTES = 4 * limits.MIB
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODED_TEXT = pa.dictionary(pa.int32(), pa.string())
_TO_THE_SECOND = pa.timestamp("s")
_PLAIN = (
    (("number",), re.compile(r"-?[\d.]+", re.ASCII), pa.float64()),
    (("date", "time"), re.compile(r"20\d\d-\d\d-\d\d", re.ASCII), pa.date32()),
    (("time",), re.compile(r"20\d\d-\d\d-\d\d[ T]\d\d:\d\d:\d\d", re.ASCII), _TO_THE_SECOND),
)


@dataclass
class DelimitedGrid(Grid):
    packed: bool = False
    stated_encoding: str | None = None

    def body(self, first: int, kinds: Mapping[int, str]) -> list[pa.ChunkedArray]:
        width = self.width(first)
        samples = [[row[place] for row in self.head[first:] if row[place:] and row[place]] for place in range(width)]
        # Coding a column as it is read saves memory, but costs time where its texts seldom repeat, as ids do.
        texts = [pa.string() if 0 < len(set(cells)) == len(cells) else _CODED_TEXT for cells in samples]
        plain = [self._plain_type(kinds.get(place, ""), cells) for place, cells in enumerate(samples)]
        cast = [kind or text for kind, text in zip(plain, texts, strict=True)]
        for types in [cast, texts] if any(plain) else [texts]:
            with suppress(pa.ArrowInvalid, UnicodeError):
                return self._read_regular(first, types)
        # Rows of uneven length, or Thai bytes that come only late in the file.
        self.encoding = _encoding(self.file, self.packed, self.stated_encoding, whole=True)
        return self.columns_of(islice(self._rows(), first, None), width)

    def _plain_type(self, kind: str, first_cells: list[str]) -> pa.DataType | None:
        """The cast that is worth trying. It fails on any cell that is not plain, and the column is then text."""
        if kind == "time" and (self.packed or self.encoding != "utf-8"):
            return None
        for kinds, pattern, arrow_type in _PLAIN:
            if kind in kinds and self.delimiter != ";" and all(map(pattern.fullmatch, first_cells)):
                return arrow_type
        return None

    def _read_regular(self, first: int, types: list[pa.DataType]) -> list[pa.ChunkedArray]:
        above = [cell for row in self.head[:first] for cell in row]
        if any("\n" in cell or "\r" in cell for cell in above):
            raise pa.ArrowInvalid("pyarrow skips lines, not rows")
        names = [str(place) for place in range(len(types))]
        with pa.input_stream(self.file.path, "gzip" if self.packed else None) as stream, ThreadPoolExecutor() as aside:
            colons = aside.submit(_colons, self.file) if _TO_THE_SECOND in types else None
            columns = pyarrow.csv.read_csv(
                stream,
                pyarrow.csv.ReadOptions(
                    skip_rows=first, column_names=names, encoding=self.encoding, block_size=_BLOCK_BYTES
                ),
                pyarrow.csv.ParseOptions(delimiter=self.delimiter, ignore_empty_lines=False),
                pyarrow.csv.ConvertOptions(
                    column_types=dict(zip(names, types, strict=True)), null_values=[""], strings_can_be_null=True
                ),
            ).columns
        if colons and not _all_have_seconds(columns, colons.result() - "".join(above).count(":")):
            raise pa.ArrowInvalid("a bare date was cast to its midnight, which is not what it means in a meter's log")
        return columns

    def _rows(self) -> Iterator[list[str]]:
        encoding = "utf-8-sig" if self.encoding == "utf-8" else self.encoding
        with io.TextIOWrapper(_opened(self.file, self.packed), encoding, newline="") as text:
            done = 0
            try:
                for row in csv.reader(text, delimiter=self.delimiter):
                    done += 1
                    yield row
            except csv.Error:
                raise self.file.refusal("unreadable-file/open-quote", done + 1, limit=limits.CELL_CHARACTERS) from None


def _colons(file: InputFile) -> int:
    block, found = np.empty(limits.MIB, np.uint8), 0
    with file.path.open("rb", buffering=0) as stream:
        while size := stream.readinto(block.data):
            found += int(np.count_nonzero(block[:size] == ord(":")))
    return found


def _all_have_seconds(columns: list[pa.ChunkedArray], colons: int) -> bool:
    """No time has more than two colons, so if no text has any, the file's count shows whether each has two."""
    texts = [chunk for column in columns if column.type == pa.string() for chunk in column.chunks]
    texts += [chunk.dictionary for column in columns if column.type == _CODED_TEXT for chunk in column.chunks]
    times = sum(len(column) - column.null_count for column in columns if column.type == _TO_THE_SECOND)
    return colons == 2 * times and not any(pc.match_substring(text, ":").true_count for text in texts)


def delimited_grids(file: InputFile, packed: bool, stated: str | None) -> list[Grid]:
    """The file under each delimiter that it holds; its header will show which is meant."""
    if packed:
        _refuse_bomb(file)
    encoding = _encoding(file, packed, stated, whole=False)
    with _opened(file, packed) as stream:
        text = stream.read(_HEAD_BYTES).decode(encoding, "ignore").removeprefix("\ufeff")
    if "\0" in text:
        raise file.refusal("unreadable-file/binary")
    grids: list[Grid] = []
    for delimiter in [d for d in DELIMITERS if d in text] or [","]:
        head: list[list[str]] = []
        try:
            head.extend(islice(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter), HEAD_ROWS))
        except csv.Error:  # a cell that is too long is refused with its row, once the body is read
            head.append([text[:40]])
        grids.append(
            DelimitedGrid(file, head, delimiter=delimiter, encoding=encoding, packed=packed, stated_encoding=stated)
        )
    return grids


def whole_text(file: InputFile, stated: str | None) -> str:
    return file.path.read_bytes().decode(_encoding(file, False, stated, whole=True))


def _opened(file: InputFile, packed: bool) -> IO[bytes]:
    return gzip.open(file.path) if packed else file.path.open("rb")  # type: ignore[return-value]


def _encoding(file: InputFile, packed: bool, stated: str | None, whole: bool) -> str:
    with _opened(file, packed) as stream:
        start = stream.read(64)
    marked = [name for mark, name in _BYTE_ORDER_MARKS.items() if start.startswith(mark)]
    high = {"utf-16-le": start[1::2], "utf-16-be": start[::2]}  # 0x00 for Latin letters, 0x0E for Thai
    unmarked = [name for name, half in high.items() if half.count(0) + half.count(0x0E) > 0.8 * len(half)]
    usual = marked[:1] or unmarked[:1] or ["utf-8"] + ["cp874"] * (not start.startswith(codecs.BOM_UTF8))
    for encoding in [stated] if stated else usual:
        decoder = codecs.getincrementaldecoder(encoding)()
        try:
            with _opened(file, packed) as stream:
                while (block := stream.read(_HEAD_BYTES)) and decoder.decode(block) is not None and whole:
                    pass
            decoder.decode(b"", final=whole)
        except UnicodeError:
            continue
        return encoding
    raise file.refusal("unreadable-file/encoding", tried=stated or any_of(["UTF-8, UTF-16", phrase("Thai (cp874)")]))


def _refuse_bomb(file: InputFile) -> None:
    most, size = unpacked_limit(file.size, limits.FILE_BYTES), 0
    try:
        with gzip.open(file.path) as stream:
            while block := stream.read(_BLOCK_BYTES):
                if (size := size + len(block)) > most:
                    raise file.refusal("unreadable-file/gzip-size", limit=most // limits.MIB)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise file.refusal("unreadable-file/gzip") from None
