"""Looks through a package's originals for what seems to be personal data: Thai id numbers, phone numbers and names."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.messages.findings import DataError, Finding, Place, finding
from methodologies.messages.language import listed, phrase
from tver_pipeline.ingest.formats.detection import ENDINGS, grids_of, sheets_of
from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.ingest.input_files import InputFile, ProjectFiles
from tver_pipeline.ingest.layout.table_files import MAP_ENDINGS
from tver_pipeline.notation.text import cleaned, header_words

_LONG_NUMBER = r"([0-9๐-๙][ ()-]{0,2}){8}"
# A company's tax id has the same check digit, but begins with 0.
_ID_NUMBER = re.compile(r"(?<![\w-])(?<!\d\.)[1-8](?:[ -]?\d){12}(?![\w-]|\.\d*[1-9])", re.ASCII)
_MOBILE = r"(\+66 ?|0)[689]\d[ -]?\d{3}[ -]?\d{4}|0[689][ -]\d{4}[ -]\d{4}"
_PHONE = re.compile(rf"(?<![\w-])(?<!\d\.)({_MOBILE}|0[2-7]\d?-\d{{3}}-?\d{{3,4}})(?![\w-])", re.ASCII)
_HEADS_PHONES = re.compile(r"phone|^(mobile|contact)( no| number)?$|\btel\b|โทร|มือถือ|^เบอร์(ติดต่อ)?$")
_HEADS_OTHER_NUMBERS = re.compile(r"\b(id|no)\b|invoice|serial|account|meter|tag|code|เลข|รหัส|^ใบ")
_HEADS_NAMES = re.compile(
    r"\b(driver|farmer|owner|operator|employee|staff|worker|member|surveyor|recorder|contact|customer|person)s?\b"
    r"|(first|last|full|sur|given|family) ?name|(recorded|measured|checked|approved|taken) by$|^(name|ชื่อ)$"
    r"|(ชื่อ|นาม) *สกุล|เกษตรกร|ชาวนา|เจ้าของ|คนขับ|พนักงาน|สมาชิก|ลูกค้า"
    r"|ผู้(ขับ|บันทึก|สำรวจ|จด|ติดต่อ|รับ|ถือ|เก็บ|วัด|ตรวจ|เข้าร่วม)"
)
_A_NAME = re.compile(r"[^\W\d_][^\d_@/]{2,}")
_NO_PERSON = re.compile(r"(?i)\b(co|ltd|plc|company|meter|inverter|plot|site|plant|roof)\b|บริษัท|จำกัด|สหกรณ์|มิเตอร์|แปลง")
_TITLED = r"^(นาย|นางสาว|นาง|น\.ส\.) ?\p{Thai}+ +\p{Thai}+$|^(Mr|Mrs|Ms|Miss)\.? +\pL"
_MOST_TEXTS = 5_000  # of a column's likely ones


class Found(NamedTuple):
    warnings: list[Finding]
    unsearched: list[str]  # scans, photographs and the like


class _Column(NamedTuple):
    place: Place
    header: str
    texts: pa.Array  # each once


def personal_data(files: ProjectFiles) -> Found:
    """The warning names columns, and quotes none of their cells."""
    seen: defaultdict[Place, list[str]] = defaultdict(list)
    unsearched: list[str] = []
    every = [*files.inputs, *files.evidence]
    maps = [file for file in files.inputs if file.name.lower().endswith(MAP_ENDINGS)]
    tables = [file for file in every if file.name.lower().endswith(ENDINGS)]
    for own, columns in [(maps, _map_columns(maps)), *(([file], _table_columns(file)) for file in tables)]:
        try:
            for column in columns:
                for kind in _kinds(column):
                    name = "" if any(_kinds(_Column(column.place, "", pa.array([column.header])))) else column.header
                    seen[column.place].append(listed([kind, f"({name[:40]})"], " ") if name else kind)
        except (DataError, TypeError):  # a map's attribute may be a list
            unsearched += (file.name for file in own)
    searched = {file.name for file in (*maps, *tables)}
    unsearched += (file.name for file in every if file.name not in searched)
    places = [place._replace(value=listed(dict.fromkeys(kinds))) for place, kinds in seen.items()]
    return Found([finding("personal-data", *places)] if places else [], unsearched)


def _kinds(column: _Column) -> Iterator[str]:
    texts, header = column.texts, header_words(column.header)
    long = texts.filter(pc.greater_equal(pc.binary_length(texts), 8))
    numbered = long.filter(pc.match_substring_regex(long, _LONG_NUMBER))
    if len(numbered) > _MOST_TEXTS:  # a log's times must not crowd out the one remark among them
        numbered = numbered.filter(
            pc.invert(pc.match_substring_regex(numbered, r"^(\d{4}-\d\d-\d\d|-?\d+\.\d*[1-9]\d*$)"))
        )
    numbers = [cleaned(text) for text in numbered[:_MOST_TEXTS].to_pylist()]
    # One in ten of any long numbers has a fitting last digit, as a serial number or a time in milliseconds may.
    checked = [is_id_number(found) for text in numbers for found in _ID_NUMBER.findall(text)]
    if checked and np.mean(checked) >= 0.4:
        yield phrase("Thai id numbers")
    phones = [found[0] for text in numbers if (found := _PHONE.search(text))]
    unmistakable = [phone for phone in phones if not phone.isdigit() or not _HEADS_OTHER_NUMBERS.search(header)]
    if unmistakable or (numbers and _HEADS_PHONES.search(header)):
        yield phrase("phone numbers")
    if pc.match_substring_regex(long, _TITLED).true_count or (
        _HEADS_NAMES.search(header) and _are_names(texts[:_MOST_TEXTS].to_pylist(), header)
    ):
        yield phrase("names")


def is_id_number(text: str) -> bool:
    """Whether its last digit is the check digit of the other twelve."""
    *digits, last = map(int, re.findall(r"\d", text))
    return (11 - sum(digit * weight for digit, weight in zip(digits, range(13, 1, -1), strict=True)) % 11) % 10 == last


def _are_names(texts: list[str], header: str) -> bool:
    """Under a bare "name", which may be a meter's or a plot's, they must have two words."""
    if re.search(r"\b(id|no|code|type|status)\b|รหัส|ประเภท|สถานะ", header):
        return False
    words = (text for text in texts if _A_NAME.fullmatch(text) and not _NO_PERSON.search(text))
    fitting = [text for text in words if header not in ("name", "ชื่อ") or " " in text]
    return 2 * len(fitting) > len(texts)


def _table_columns(file: InputFile) -> Iterator[_Column]:
    """Of every sheet, read or not, and with the title rows as a column of their own."""
    for sheet in sheets_of(file):
        grid = max(grids_of(file, sheet), key=lambda grid: sum(map(len, grid.head)))
        if not grid.head:
            continue
        place, row = Place(file.name, sheet=sheet), _header_row(grid)
        yield _Column(place, "", pa.array(list(filter(None, chain(*grid.head[: row + 1]))), pa.string()))
        for header, cells in zip(chain(grid.head[row], iter(str, None)), grid.body(row + 1, {}), strict=False):
            chunks = (getattr(chunk, "dictionary", chunk) for chunk in cells.chunks)
            texts = pa.chunked_array([chunk.cast(pa.string()) for chunk in chunks], pa.string())
            yield _Column(place, header, pc.unique(texts).drop_null())


def _header_row(grid: Grid) -> int:
    """The first that is nearly as full as any."""
    filled = [sum(map(bool, row)) for row in grid.head]
    return next(row for row, count in enumerate(filled) if count >= 0.7 * max(filled))


def _map_columns(files: list[InputFile]) -> Iterator[_Column]:
    if files:
        from tver_pipeline.ingest.maps.polygons import attributes

        for place, header, texts in attributes(files):
            yield _Column(place, header, pa.array(texts, pa.string()))
