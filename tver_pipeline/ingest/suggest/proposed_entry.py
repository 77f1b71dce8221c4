"""Proposes a `files` entry for a file. What the file cannot tell is left as <choose>, with the choices beside it."""

import json
import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import PurePosixPath
from typing import Any

from methodologies.core.table import Column, Table
from methodologies.messages.findings import DataError
from tver_pipeline.ingest.formats.detection import grids_of, sheets_of
from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.ingest.layout.choice import Chooser, LayoutChoice, Reading
from tver_pipeline.ingest.layout.header_by_shape import ANY_YEAR, kind_of
from tver_pipeline.ingest.layout.table_files import TableFile
from tver_pipeline.ingest.layout.totals import STATISTIC, TOTAL
from tver_pipeline.ingest.layout.vocabulary import takes_unit
from tver_pipeline.ingest.suggest.column_guesses import Guesses
from tver_pipeline.ingest.suggest.column_profiles import Profile, meter_for
from tver_pipeline.notation.dates import YEAR, fits_both_orders, lacks_only_a_year, read_date
from tver_pipeline.notation.text import caseless, cleaned
from tver_pipeline.notation.units import header_unit
from tver_pipeline.workspace.document import CHOOSE

_MOST_LISTED = 25
_NEEDS_NO_QUOTES = re.compile(r"(?!(?i:null|none)$)[^\W_][\w\u0e00-\u0e7f ().*/-]*(?<! )")


def proposed_entry(file: TableFile, table: Table, reading: Reading) -> str:
    """As YAML to paste into project.yaml."""
    grids, encoding = _grids(file)
    choice = Chooser(replace(file, entry=None), table, reading, grids).choice()
    in_project = file.file.name != file.file.within_root
    inside = PurePosixPath(file.file.within_root if in_project else PurePosixPath(file.file.name).name)
    is_named_by_its_place = in_project and inside.parts[0] == table.name
    guesses = Guesses(
        choice.mapped, choice.mapped.missing(choice.supplied - {"meter_id" * (not is_named_by_its_place)})
    )
    others = [sheet for sheet in sheets_of(file.file) if sheet != file.sheet]
    first, *rest = [
        # A meter's folder will get more files like it.
        _line("path", str(inside.with_name(f"*{inside.suffix}") if inside.parts[2:] else inside)),
        _line("table", table.name),
        *[_line("encoding", encoding)] * bool(encoding),
        *[_line("sheet", file.sheet, f"or a pattern with *. The others: {_listed(others)}")] * bool(others),
        *_layout(choice, guesses),
        *_columns(guesses),
        *([] if choice.layout else _dates(guesses)),
        *_remarks(guesses),
    ]
    return "\n".join(["files:", f"  - {first}", *(f"    {line}" for line in rest), *_species(guesses)])


def _grids(file: TableFile) -> tuple[list[Grid], str | None]:
    """Western text that is taken for Thai has single Thai letters in the middle of its words."""
    if file.entry and file.entry.encoding:
        return grids_of(file.file, file.sheet, file.entry.encoding), file.entry.encoding
    try:
        grids = grids_of(file.file, file.sheet)
        words = " ".join(cell for row in grids[0].head[:100] for cell in row) if grids[0].encoding == "cp874" else ""
        if re.search(r"[ก-๛]{3}", words) or not re.search(r"[A-Za-z][ก-๛]|[ก-๛][A-Za-z]", words):
            return grids, None
    except DataError as error:
        if "encoding" not in error.findings[0].message:
            raise
    return grids_of(file.file, file.sheet, "cp1252"), "cp1252"


def _layout(choice: LayoutChoice, guesses: Guesses) -> Iterator[str]:
    header = choice.mapped.header
    rows = [header.grid.row_numbers[row] for row in header.rows]
    if choice.layout:
        yield _line("layout", choice.layout.name, choice.layout.title)
    elif not choice.is_complete and rows != [1]:
        yield _line("header", rows if rows[1:] else rows[0]) if rows else "header: none"
    if guesses.across:
        names, values, places = guesses.across
        letters = [header.grid.letter(place) for place in places]
        is_one_run = places == list(range(places[0], places[-1] + 1))
        ranges = f"{letters[0]}:{letters[-1]}" if is_one_run else [f"{letter}:{letter}" for letter in letters]
        yield _line("across", {"columns": ranges, "names": names.name, "values": values.name})


def _columns(guesses: Guesses) -> Iterator[str]:
    lines: list[str] = []
    for column in guesses.mapped.table.columns:
        if profile := guesses.guessed.get(column) or guesses.found.get(column):
            lines += _known_column(guesses, column, profile)
        elif column in guesses.open:
            lines += _open_column(guesses, column)
    if guesses.across and takes_unit(values := guesses.across[1]) and not guesses.profile("unit"):
        unit = header_unit(guesses.mapped.header.name(guesses.across[2][0])).unit
        lines += [] if unit else [_line(values.name, {"unit": CHOOSE}, "the file does not say")]
    yield from ("columns:", *(f"  {line}" for line in lines)) if lines else ()


def _known_column(guesses: Guesses, column: Column, profile: Profile) -> Iterator[str]:
    name, keys, remarks = column.name, dict(profile.origin) if column in guesses.guessed else {}, []
    if word := next((word for word in column.siblings if word in caseless(profile.name)), None):
        name = f"{next(iter(column.siblings))}_{column.unit}"
        if word in column.ambiguous_aliases:
            remarks.append(f"{name} if it was measured around the stem, {column.name} if across it")
            name, keys = CHOOSE, dict(profile.origin)
    if keys and takes_unit(column) and not profile.unit_as(column) and not guesses.profile("unit"):
        keys["unit"] = CHOOSE
        remarks.append("the file does not say its unit")
    if column.codes and not column.open_codes and (unknown := guesses.unknown_codes(column, profile)):
        keys["map"] = dict.fromkeys(unknown[:_MOST_LISTED], CHOOSE)
        yield from _comment(f"Map each to one of: {', '.join(column.codes)}")
    if keys:
        yield _line(name, _short(keys), "; ".join(remarks))


def _open_column(guesses: Guesses, column: Column) -> Iterator[str]:
    options = guesses.options(column)[:_MOST_LISTED]
    if column.name == "unit" and guesses.mapped.table.name == "fuel_invoices":
        return  # the quantity's
    if column.name == "equation" and guesses.profile("species"):
        return
    if column.name == "meter_id":
        yield _line(column.name, {"is": CHOOSE}, "its id in `meters`; or a header, or {name: file}, folder or sheet")
        return
    if column.codes:
        yield from _comment(f"One of: {', '.join(column.codes)}")
    if not options:
        yield _line(column.name, {"is": CHOOSE}, "no column holds it, so it is the same for every row")
        return
    otherwise = (
        "several as {sum: [...]}, or a row for each with `across`"
        if column.is_amount
        else "{is: ...} for every row, or {name: file}"
    )
    yield _line(column.name, CHOOSE, f"one of these, or {otherwise}")
    for profile in options:
        unit = {"unit": CHOOSE} if takes_unit(column) and not profile.unit_as(column) else {}
        meter = f"; in `meters`, {_meter(guesses, profile)}" if column.name == "value" else ""
        yield f"#   {_yaml(_short(profile.origin | unit))}   (like {profile.texts[-1][:30]}{meter})"


def _dates(guesses: Guesses) -> Iterator[str]:
    header, dates = guesses.mapped.header, guesses.profile(guesses.mapped.table.dated_by)
    texts = list(map(header.lowest, guesses.across[2])) if guesses.across else dates.texts if dates else []
    dated = [text for text in texts if kind_of(text) == "date"]
    if dated and lacks_only_a_year(dated[0]) and not read_date(dated[0], ANY_YEAR):
        titles = [header.grid.sheet, *(cell for row in header.grid.head[: header.first] for cell in row)]
        years = set(YEAR.findall(" ".join(titles)))
        yield (
            _line("year", years.pop(), "from the title") if len(years) == 1 else _line("year", CHOOSE, "of its months")
        )
    if dates and dates.is_month_first:
        yield "dates: month_first"
    elif dated and all(map(fits_both_orders, dated)):
        yield _line("dates", CHOOSE, f"day_first or month_first: {dated[-1]} could be either")
    if dates and len(dates.places) == 1:
        records = set(guesses.record_texts(dates))
        words = (text for text in dates.texts if kind_of(text) == "text" and text not in records)
        if titles := [text for text in words if not TOTAL.fullmatch(text) and not STATISTIC.fullmatch(text)]:
            name = next(iter(dates.origin.values()))
            yield _line("where", {name: {"not": titles[:_MOST_LISTED]}}, "these rows have no amount")


def _remarks(guesses: Guesses) -> Iterator[str]:
    if values := guesses.profile("value"):
        yield f"# Its row in `meters`: {_meter(guesses, values)}"
    if guesses.free:
        yield from _comment(f"Not read, unless chosen above: {_listed(profile.name for profile in guesses.free)}")


def _species(guesses: Guesses) -> Iterator[str]:
    if (species := guesses.profile("species")) and (equation := guesses.mapped.table["equation"]) in guesses.open:
        yield from _comment(f"An equation for each species, or for all others: {', '.join(equation.codes)}")
        yield from _comment(f"The species: {_listed(species.texts)}")
        yield _line("species", {"*": CHOOSE})


def _meter(guesses: Guesses, values: Profile) -> str:
    column, times = guesses.mapped.table["value"], guesses.profile("time")
    return meter_for(values, guesses.mapped.given_for(column).unit or values.unit_as(column), times)


def _short(keys: dict[str, Any]) -> Any:
    return keys["from"] if list(keys) == ["from"] else keys


def _line(key: str, value: Any, remark: str = "") -> str:
    return f"{key}: {_yaml(value)}" + f"  # {remark}" * bool(remark)


def _yaml(value: Any) -> str:
    """On one line. Text from the file stays text."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_yaml(key)}: {_yaml(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_yaml, value))}]"
    is_plain = value == CHOOSE or _NEEDS_NO_QUOTES.fullmatch(str(value))
    return str(value) if is_plain else json.dumps(value, ensure_ascii=False)


def _listed(names: Iterable[str]) -> str:
    return ", ".join(cleaned(name)[:60] for name in islice(names, _MOST_LISTED))


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 110, initial_indent="# ", subsequent_indent="#   ")
