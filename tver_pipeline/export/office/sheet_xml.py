"""A sheet's rows as XML, a whole column at a time. XlsxWriter goes cell by cell, which is far slower."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from string import Formatter
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from xlsxwriter.utility import xl_col_to_name

Texts = Any  # a str that stands for every row, or an Arrow array with one for each
BATCH_ROWS = 10_000
_LONGEST_TEXT = 32_767
# What XML cannot hold, and what Excel would take for the escape of that.
_ESCAPED = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_MAY_NEED_ESCAPE = r"[\x00-\x08\x0b-\x1f\x{fffe}\x{ffff}]|_x"


@dataclass
class SheetColumn:
    """`values` are floats or text, and null where there is none. A formula shows its value until it is recalculated."""

    values: pa.Array
    style: Texts = "plain"
    formulas: Texts = None
    missing: str = ""  # shown where there is neither

    def rows(self, chosen: slice | np.ndarray) -> "SheetColumn":
        def of(texts: Texts) -> Texts:
            if not isinstance(texts, pa.Array):
                return texts
            return texts[chosen] if isinstance(chosen, slice) else texts.take(chosen)

        return SheetColumn(of(self.values), of(self.style), of(self.formulas), self.missing)


def repeated(value: Any, size: int) -> SheetColumn:
    return SheetColumn(pa.repeat(value if isinstance(value, str) else float(value), size))


def digits(numbers: Any) -> pa.Array:
    return pa.array(numbers).cast(pa.string())


def filled(template: str, *parts: Texts) -> Texts:
    """`str.format`, for every row at once. A null in any part gives a null."""
    pieces: list[Texts] = []
    for place, (words, field, _, _) in enumerate(Formatter().parse(template)):
        pieces += [words] if field is None else [words, parts[int(field or place)]]
    return _joined(*pieces)


def rows_xml(columns: Sequence[SheetColumn], first_row: int, styles: Mapping[str, int]) -> Iterator[bytes]:
    """In batches. `first_row` counts from 0, and `styles` has each one's number in the workbook."""
    for start in range(0, len(columns[0].values), BATCH_ROWS):
        batch = [column.rows(slice(start, start + BATCH_ROWS)) for column in columns]
        numbers = digits(np.arange(len(batch[0].values)) + first_row + start + 1)
        cells = (_cells(column, xl_col_to_name(place), numbers, styles) for place, column in enumerate(batch))
        yield _end_to_end(_joined('<row r="', numbers, '">', *cells, "</row>"))


def _joined(*pieces: Texts) -> Texts:
    if all(isinstance(piece, str) for piece in pieces):
        return "".join(pieces)
    return pc.binary_join_element_wise(*pieces, "")


def _cells(column: SheetColumn, letter: str, numbers: pa.Array, styles: Mapping[str, int]) -> pa.Array:
    if isinstance(column.style, str):
        style = str(styles[column.style])
    else:
        style = digits(list(styles.values())).take(pc.index_in(column.style, pa.array(styles.keys())))
    opening = f'<c r="{letter}', numbers, '" s="', style
    is_text = pa.types.is_string(column.values.type)
    values = _text(column.values) if is_text else column.values.cast(pa.string())

    def stated(text: Texts) -> pa.Array:
        return _joined(*opening, '" t="inlineStr"><is><t xml:space="preserve">', text, "</t></is></c>")

    def forms() -> Iterator[pa.Array]:
        """Each is null in the rows that it does not fit."""
        if column.formulas is not None:
            formulas = _markup_as_text(column.formulas)
            yield _joined(*opening, '" t="str"><f>' if is_text else '"><f>', formulas, "</f><v>", values, "</v></c>")
            yield _joined(*opening, '" t="str"><f>', formulas, "</f><v></v></c>")
        yield stated(values) if is_text else _joined(*opening, '"><v>', values, "</v></c>")
        if column.missing:
            yield stated(column.missing)

    cells = next(each := forms())
    while cells.null_count and (form := next(each, None)) is not None:
        cells = pc.coalesce(cells, form)
    return cells.fill_null("")


def _text(texts: pa.Array) -> pa.Array:
    if pc.match_substring_regex(texts, _MAY_NEED_ESCAPE).true_count:
        escaped = (text and _ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", text) for text in texts.to_pylist())
        texts = pa.array(escaped, pa.string())
    return _markup_as_text(pc.utf8_slice_codeunits(texts, 0, _LONGEST_TEXT))


def _markup_as_text(texts: pa.Array) -> pa.Array:
    every = _end_to_end(texts)  # searched far sooner than row by row
    for sign, entity in (("&", "&amp;"), ("<", "&lt;"), (">", "&gt;")):
        if sign.encode() in every:
            texts = pc.replace_substring(texts, sign, entity)
    return texts


def _end_to_end(texts: pa.Array) -> bytes:
    _, offsets, data = texts.buffers()
    first, end = np.frombuffer(offsets, np.int32)[[texts.offset, texts.offset + len(texts)]].tolist()
    return data[first:end].to_pybytes() if end > first else b""
