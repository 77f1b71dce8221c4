"""What each column of an unknown file holds, and what kind of meter its numbers would be readings of."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from methodologies.core.table import Column
from methodologies.core.units import UNITS
from methodologies.subjects.meters.registers import RESET_AT
from tver_pipeline.ingest.layout.column_sources import ColumnSources
from tver_pipeline.ingest.layout.header_by_shape import ANY_YEAR, CellKind, usual_kind
from tver_pipeline.ingest.layout.vocabulary import UNIT_HEADER
from tver_pipeline.notation.dates import order_shown, read_date
from tver_pipeline.notation.numbers import read_number
from tver_pipeline.notation.text import EMPTY_MARKS, cleaned
from tver_pipeline.notation.units import header_unit, unit_named, unit_of

SAMPLED_ROWS = 5_000
_FEWEST_RISES = 8  # fewer readings often rise by chance


@dataclass(eq=False)
class Profile:
    """Of a column's first rows."""

    places: tuple[int, ...]  # two, for a date and its time of day
    name: str
    origin: dict[str, Any]  # how an entry names it
    cells: list[str]
    unit_beside: str = ""  # in a row of units, or a column of them

    def unit_as(self, column: Column) -> str:
        return header_unit(self.name, unit_of(column)).unit or self.unit_beside

    @property
    def has_decimals(self) -> bool:
        return self.kind == "number" and bool((self.numbers % 1 > 0).any())

    @cached_property
    def texts(self) -> list[str]:
        return [text for text in dict.fromkeys(self.cells) if text not in EMPTY_MARKS]

    @cached_property
    def kind(self) -> CellKind:
        return usual_kind([cell for cell in self.cells if cell][:500])

    @cached_property
    def numbers(self) -> np.ndarray:
        by_point, by_comma = (
            np.array([read_number(text, decimal_comma=comma) for text in self.cells], float) for comma in (False, True)
        )
        return np.where(np.isnan(by_point), by_comma, by_point)

    @cached_property
    def is_month_first(self) -> bool:
        return set(map(order_shown, self.texts)) - {None} == {"month"}

    @cached_property
    def times(self) -> np.ndarray:
        moments = (read_date(text, ANY_YEAR, month_first=self.is_month_first) for text in self.cells)
        return np.array([moment and moment.time for moment in moments], "datetime64[s]")


def profiles_of(mapped: ColumnSources) -> list[Profile]:
    """Of the columns that hold anything. A column of units, or of times of day, goes with the one that it is about."""
    header, profiles = mapped.header, list[Profile]()
    for place, column in enumerate(header.grid.body(header.first + bool(mapped.units_row), {})):
        cells = list(map(cleaned, column[:SAMPLED_ROWS].cast(pa.string()).fill_null("").to_pylist()))
        name, letter = cleaned(header.names.get(place, "")), header.grid.letter(place)
        origin = {"from": name} if name and header.find(name) == [place] else {"at": letter}
        own = Profile((place,), header.name(place), origin, cells, unit_named(mapped.units_row.get(place, "")) or "")
        left = profiles[-1] if profiles and profiles[-1].places == (place - 1,) else None
        if left and (left.kind, own.kind) == ("date", "clock") and not mapped.places & {place - 1}:
            names = [next(iter(each.origin.values())) for each in (left, own)]
            joined = [f"{day} {clock}".strip() for day, clock in zip(left.cells, cells, strict=True)]
            profiles[-1] = Profile((place - 1, place), left.name, {"join": names}, joined)
        elif own.kind and place not in header.twins:
            profiles.append(own)
    for units in [profile for profile in profiles if profile.places[0] in mapped.unit_columns]:
        owners = header.find(UNIT_HEADER.sub("", units.name))
        if unit := unit_named(units.texts[0]):
            profiles.remove(units)
            for profile in (profile for profile in profiles if not owners or profile.places[0] in owners):
                profile.unit_beside = unit
    return profiles


def meter_for(values: Profile, unit: str, times: Profile | None) -> str:
    """The columns of `meters` that these readings call for, as far as they show."""
    log = pd.DataFrame({"time": times.times if times else np.datetime64("NaT", "s"), "value": values.numbers})
    log = log.dropna().sort_values("time", kind="stable")
    rises, steps = np.diff(log.value), np.diff(log.time.to_numpy("datetime64[s]")) / np.timedelta64(60, "s")
    minutes = pd.Series(steps[steps > 0]).mode().head(1).tolist()
    interval = f", interval_minutes {minutes[0]:g}" if minutes and minutes[0] < 24 * 60 else ""
    if unit and UNITS[unit].family == "power":
        return f"kind rate{interval}"
    if (rises > 0).sum() >= _FEWEST_RISES:
        if (rises >= 0).all():
            return "kind register, since it only rises"
        for resets, period in RESET_AT.items():
            inside = np.diff(log.time.to_numpy().astype(period).view(np.int64)) == 0
            if (rises[inside] > 0).sum() >= _FEWEST_RISES and (rises[inside] >= 0).all():
                return f"kind register, resets {resets}"
    return f"kind interval{interval}" if unit else f"kind interval, or rate if it is power{interval}"
