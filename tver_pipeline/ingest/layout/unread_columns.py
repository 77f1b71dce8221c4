"""Names the columns that no table reads, and warns of one that looks as if it changed what the others mean."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from methodologies.core.table import names_evidence
from methodologies.messages.findings import Finding, finding
from methodologies.messages.language import phrase
from tver_pipeline.ingest.formats.coded_text import CodedText
from tver_pipeline.ingest.layout.headers import LENT, Header
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.notation.text import EMPTY_MARKS, caseless, header_words
from tver_pipeline.notation.units import unit_named


class _Sign(NamedTuple):
    """What a column looks like: by the words of its header, or by one of its values. Some matter in few tables."""

    name: str
    in_header: str
    in_a_value: str = ""
    tables: tuple[str, ...] = ()


_SIGNS = (
    _Sign(phrase("a unit"), r"(?<!business )(?<!generating )\b(units?|uom)$|^หน่วย(นับ|วัด)?$"),
    _Sign(
        phrase("a status or quality flag"),
        r"\b(status|quality|flags?|valid(ity)?$|qc|qa|estimated|void(ed)?|cancell?ed)\b|สถานะ|คุณภาพ|ยกเลิก",
        r"invalid|bad|error|fault|estimated|suspect|void|cancell?ed|rejected|ยกเลิก|ผิดปกติ|ประมาณการ",
    ),
    _Sign(
        phrase("a CT ratio or multiplier"),
        r"\b([cpv]tr?|mf)\b|multipl|\b(scal(e|ing)|meter|k) ?(factor|constant)\b|^(ratio|factor|scale)$|ตัวคูณ|อัตราทด",
    ),
    _Sign(phrase("a gas content"), r"\bch4|methane|มีเทน|purity", tables=("meters", "meter_logs")),
    _Sign(phrase("a time zone"), r"time ?zone|\btz\b|เขตเวลา", tables=("meter_logs",)),
    _Sign(
        phrase("live or dead"),
        r"\b(a?live|dead|mortality|survival)\b|ตาย|สภาพ(ต้น.*)?$",
        r".*\b(dead|died|felled)\b.*|.*ตาย.*",
        tables=("trees", "tree_counts", "livestock"),
    ),
)
_PRICE = re.compile(r"price|cost|\bper\b|ราคา")
_THAI_TIME = re.compile(r"bangkok|\bict\b|\+0?7")
_MOST_TEXTS = 200  # that are looked at


def unread_columns(named: NamedColumns, is_built_in: bool) -> Iterator[Finding]:
    """A built-in layout knows its other columns, so they are only listed."""
    header, table = named.header, named.mapped.table.name
    unread = (place for place in named.unread_places if place not in named.looked_at)
    own = {place: named.coded(place) for place in unread if place in header.names or not header.rows}
    yield from _told(table, header, own, not is_built_in)
    if parent := named.parent:
        read = {place - LENT for place in (*named.mapped.places, *named.looked_at)} | {*parent.keys}
        lent = {place: CodedText(parent.columns[place]) for place in parent.header.names if place not in read}
        yield from _told(table, parent.header, lent, warns=True)


def _told(table: str, header: Header, columns: dict[int, CodedText], warns: bool) -> Iterator[Finding]:
    columns = {place: cells for place, cells in columns.items() if not names_evidence(header.name(place))}
    if columns:
        yield finding("columns-unread", header.at(), table=table, names=", ".join(map(header.name, columns)))
    for place, cells in columns.items() if warns else ():
        texts = set(map(caseless, cells.texts[:_MOST_TEXTS].to_pylist())) - EMPTY_MARKS
        if texts and (sign := _sign_of(table, header.names.get(place, ""), texts)):
            yield finding(
                "column-changes-meaning",
                header.at(", ".join(sorted(texts)[:8])),
                table=table,
                name=header.name(place),
                sign=sign,
            )


def may_be_a_sign(text: str) -> bool:
    """Return True if a column that holds this text could get the warning that it changes what the others mean."""
    text = caseless(text)
    return bool(text) and (bool(unit_named(text)) or any(re.fullmatch(sign.in_a_value, text) for sign in _SIGNS))


def _sign_of(table: str, header: str, texts: set[str]) -> str | None:
    words = header_words(header)
    if _PRICE.search(words) or all(map(_THAI_TIME.search, texts)):
        return None
    if all(map(unit_named, texts)) and any(len(text) > 1 for text in texts):
        return phrase("a unit")
    for sign in (sign for sign in _SIGNS if table in sign.tables or not sign.tables):
        if re.search(sign.in_header, words) or any(re.fullmatch(sign.in_a_value, text) for text in texts):
            return sign.name
    return None
