"""Brings a file's numbers into their columns' units: a fixed one, a reading's meter's, or an invoice row's."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core.keys import locate
from methodologies.core.table import Column, Table
from methodologies.core.units import conversion
from methodologies.messages.findings import Finding, finding
from methodologies.messages.language import all_of
from tver_pipeline.ingest.rows.file_rows import FileRows
from tver_pipeline.ingest.rows.parsing import categorical
from tver_pipeline.ingest.rows.unit_conversion import (
    NAMES,
    UNKNOWN,
    UNSTATED,
    distinct_pairs,
    factors,
    is_stated,
    unit_code,
    unit_codes,
)
from tver_pipeline.notation.codes import spellings
from tver_pipeline.notation.text import folded
from tver_pipeline.notation.units import unit_of

# What reading a log depends on.
METER_COLUMNS = ["meter_id", "measures", "unit", "kind", "multiplier", "interval_minutes"]


def to_own_units(rows: FileRows, table: Table, meters: pd.DataFrame | None, unit_is_given: bool) -> Iterator[Finding]:
    """With no `meters`, a log keeps its units, in a column `unit`. `unit_is_given` is by the entry, for every row."""
    stated = {name: units for name, units in rows.units.items() if is_stated(units)}
    if "quantity" in stated:  # first, since a calorific value is per that unit
        yield from _as_invoice_unit(rows, table, stated.pop("quantity"), unit_is_given)
    for name, units in stated.items():
        if not table[name].unit_varies:
            yield from _convert(rows, table, name, unit_code(unit_of(table[name])))
        elif name == "ncv_mj_per_unit":
            yield from _convert(rows, table, name, unit_codes(rows.columns["unit"], "MJ/"), "unit-of-another-kind/row")
        elif meters is not None:
            yield from _to_meter_units(rows, table, meters)
        else:
            rows.columns["unit"] = categorical(units, NAMES[:-1])


def doubt_unstated(
    rows: FileRows, table: Table, meters: pd.DataFrame | None, nearby: Mapping[str, set[str]]
) -> Iterator[Finding]:
    """A number with no unit of its own is taken to be in its column's, unless another stands nearby."""
    for name, units in nearby.items():
        unstated = (rows.units[name] == UNSTATED) & ~np.isnan(rows.columns[name])
        if name == "value" and meters is not None:
            owns = set(meters_of(rows, meters, unstated).unit.dropna())
        else:
            owns = {unit_of(table[name])} - {""} if unstated.any() else set()
        for own in sorted(owns - units):
            rule = "unit-nearby" if any(conversion(unit, own) for unit in units) else "unit-nearby/other-kind"
            place = rows.place(int(np.argmax(unstated)))
            yield finding(rule, place, table=table.name, name=name, own=own, said=all_of(sorted(units)))


def _convert(
    rows: FileRows, table: Table, name: str, to: Any, misfit: str = "unit-of-another-kind"
) -> Iterator[Finding]:
    data, units = rows.columns[name], rows.units[name]
    factor = factors(units, to)
    if np.all(factor == 1):
        return
    for unit, own, found in distinct_pairs(units, to, (factor != 1) & ~np.isnan(data)):
        about = {"table": table.name, "name": name, "unit": unit, "own": own}
        if np.isnan(np.broadcast_to(factor, len(data))[found[0]]):
            yield finding(misfit, rows.place(found[0], f"{data[found[0]]:,.10g} {unit}"), **about)
        else:
            yield finding("unit-converted", rows.place(found[0])._replace(row=None), **about)
    rows.columns[name] = data * np.where(np.isnan(factor), 1, factor)


def _to_meter_units(rows: FileRows, table: Table, meters: pd.DataFrame) -> Iterator[Finding]:
    """A project may already hold the conversion in the meter's multiplier."""
    owner, units = _owners(rows, meters), rows.units["value"]
    to = np.append(unit_codes(meters.unit.array), np.int16(UNSTATED))[owner]
    if (meters.multiplier != 1).any():
        factor, multiplier = factors(units, to), np.append(meters.multiplier.to_numpy(), 1)[owner]
        is_it = (factor != 1) & np.isclose(multiplier, factor, rtol=1e-9, atol=0)
        may_hold_it = ~is_it & (((factor < 1) & (multiplier < 1)) | ((factor > 1) & (multiplier >= factor)))
        for rule, found in (("multiplier-converts", is_it), ("multiplier-and-unit", may_hold_it)):
            for unit, own, alike in distinct_pairs(units, to, found):
                firsts = alike[np.unique(owner[alike], return_index=True)[1]]
                remarks = (f"{rows.columns['meter_id'][row]}: multiplier {multiplier[row]:g}" for row in firsts)
                yield finding(rule, *map(rows.place, firsts, remarks), table=table.name, unit=unit, own=own)
        to = np.where(is_it, np.int16(UNSTATED), to)
    yield from _convert(rows, table, "value", to, "unit-of-another-kind/meter")


def _as_invoice_unit(rows: FileRows, table: Table, units: np.ndarray, unit_is_given: bool) -> Iterator[Finding]:
    """A quantity is never converted. Its header's unit stands in for a row that names none."""
    written: pd.Categorical = rows.columns["unit"]
    own = unit_codes(written)
    rule = "units-disagree/entry" if unit_is_given else "units-disagree/invoice"
    for unit, named, found in distinct_pairs(units, own, (own != units) & (own != UNSTATED) & (units != UNSTATED)):
        named = written[found[0]] if own[found[0]] == UNKNOWN else _spelt(named, table["unit"])
        yield finding(
            rule, *map(rows.place, found[:1000]), table=table.name, unit=_spelt(unit, table["unit"]), own=named
        )
    spelt = np.array([_spelt(name, table["unit"]) or None for name in NAMES], object)
    rows.columns["unit"] = (
        pd.Series(written).astype("str").fillna(pd.Series(spelt[units], dtype="str")).astype("category").array
    )


def _spelt(unit: str, column: Column) -> str:
    return spellings(column).get(folded(unit), unit)


def _owners(rows: FileRows, meters: pd.DataFrame) -> np.ndarray:
    return locate(pd.DataFrame({"meter_id": rows.columns["meter_id"]}), meters, ["meter_id"])


def meters_of(rows: FileRows, meters: pd.DataFrame, which: Any = ...) -> pd.DataFrame:
    """Those that the rows, or some of them, are readings of."""
    owners = np.unique(_owners(rows, meters)[which])
    return meters.iloc[owners[owners >= 0]]
