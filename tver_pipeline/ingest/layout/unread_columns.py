"""Names the columns that no table reads, and warns of one that looks as if it changed what the others mean."""

import re
from collections.abc import Iterator

from methodologies.findings import Finding
from tver_pipeline.ingest.layout.headers import LENT
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.notation.text import EMPTY_MARKS, caseless, cleaned
from tver_pipeline.notation.units import unit_named

# What a column looks like: by the words of its header, or by one of its values.
_SIGNS = {
    "a unit": (r"\b(units?|uom)$|^หน่วย(นับ|วัด)?$", ""),
    "a status or quality flag": (
        r"\b(status|quality|flags?|valid(ity)?$|qc|qa|estimated|void(ed)?|cancell?ed)\b|สถานะ|คุณภาพ|ยกเลิก",
        r"invalid|bad|error|fault|estimated|suspect|void|cancell?ed|rejected|ยกเลิก|ผิดปกติ|ประมาณการ",
    ),
    "a CT ratio or multiplier": (
        r"\b[cpv]t\b|multipl|\b(scal(e|ing)|meter|k) ?(factor|constant)\b|^(ratio|factor|scale)$|ตัวคูณ",
        "",
    ),
    "a gas content": (
        r"(\bch4|methane|มีเทน).*(%|percent|pct|content|fraction|ร้อยละ)|(%|ร้อยละ|สัดส่วน) ?(ch4|methane|มีเทน)|purity",
        "",
    ),
    "live or dead": (r"\b(a?live|dead|mortality|survival)\b|ตาย|สภาพ(ต้น.*)?$", r"(standing )?dead|died|(ยืนต้น|ล้ม)?ตาย"),
}
_PRICE = re.compile(r"price|cost|\bper\b|ราคา")
_MOST_TEXTS = 30  # a flag has few distinct values


def unread_columns(named: NamedColumns, is_built_in: bool) -> Iterator[Finding]:
    """A built-in layout knows its other columns, so they are only listed."""
    header, table = named.header, named.mapped.table.name
    unread = [place for place in named.unread_places if place not in named.looked_at]
    listed = [place for place in unread if place in header.names or not header.rows]
    if listed:
        message = f"{table}: these columns are not read: {', '.join(map(header.name, listed))}"
        yield Finding("note", "columns-unread", message, "", (header.at(),))
    if parent := named.parent:
        read = {*named.mapped.places, *named.looked_at, *(LENT + key for key in parent.keys)}
        if names := [cleaned(name) for place, name in parent.lent.items() if place not in read]:
            message = f"{table}: these columns of its parent file are not read: {', '.join(names)}"
            yield Finding("note", "columns-unread", message, "", (parent.header.at(),))
    for place in listed if not is_built_in else ():
        texts = set(map(caseless, named.coded(place).texts[: _MOST_TEXTS + 1].to_pylist())) - EMPTY_MARKS
        if texts and (sign := _sign_of(header.names.get(place, ""), texts)):
            message = f'{table}: the column "{header.name(place)}" is not read, and looks like {sign}'
            cure = "If it changes what the other columns mean, use it in a `files` entry: under `columns`, or `where`."
            remark = ", ".join(sorted(texts)[:8])
            yield Finding("warning", "column-changes-meaning", message, cure, (header.at(remark),))


def _sign_of(header: str, texts: set[str]) -> str | None:
    words = caseless(re.sub(r"(?<=[a-z])(?=[A-Z])|[_.-]", " ", header))
    if _PRICE.search(words):
        return None
    if all(map(unit_named, texts)) and any(len(text) > 1 for text in texts):
        return "a unit"
    for sign, (in_header, in_values) in _SIGNS.items():
        in_a_value = len(texts) <= _MOST_TEXTS and any(re.fullmatch(in_values, text) for text in texts)
        if re.search(in_header, words) or in_a_value:
            return sign
    return None
