"""Brings a file's numbers into their columns' units: a fixed one, a reading's meter's, or an invoice row's."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core.keys import locate
from methodologies.core.table import Column, Table
from methodologies.core.units import conversion
from methodologies.findings import Finding, Severity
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
_MULTIPLIERS = {
    "multiplier-converts": (
        "is that very conversion, so it is converted once",
        "If all its logs state their unit, empty the multiplier.",
    ),
    "multiplier-and-unit": ("applies too", "Make sure that the multiplier does not already hold the conversion."),
}


def to_own_units(rows: FileRows, table: Table, meters: pd.DataFrame | None, unit_is_given: bool) -> Iterator[Finding]:
    """With no `meters`, a log keeps its units, in a column `unit`. `unit_is_given` is by the entry, for every row."""
    stated = {name: units for name, units in rows.units.items() if is_stated(units)}
    if "quantity" in stated:  # first, since a calorific value is per that unit
        yield from _as_invoice_unit(rows, table, stated.pop("quantity"), unit_is_given)
    for name, units in stated.items():
        if not table[name].unit_varies:
            yield from _convert(rows, table, name, unit_code(unit_of(table[name])), "")
        elif name == "ncv_mj_per_unit":
            yield from _convert(rows, table, name, unit_codes(rows.columns["unit"], "MJ/"), " by its row's unit")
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
            is_of_its_kind = any(conversion(unit, own) for unit in units)
            said = " and ".join(sorted(units))
            message = f"{table.name}: {name} is taken to be in {own}, but a title or a header nearby says {said}"
            cure = f"State its unit in a `files` entry, like: columns: {{{name}: {{unit: its symbol}}}}"
            place = rows.place(int(np.argmax(unstated)))
            yield Finding("error" if is_of_its_kind else "warning", "unit-nearby", message, cure, (place,))


def _convert(rows: FileRows, table: Table, name: str, to: Any, why: str) -> Iterator[Finding]:
    data, units = rows.columns[name], rows.units[name]
    factor = factors(units, to)
    if np.all(factor == 1):
        return
    for unit, own, found in distinct_pairs(units, to, (factor != 1) & ~np.isnan(data)):
        message = f"{table.name}: {name} is in {unit}"
        if np.isnan(np.broadcast_to(factor, len(data))[found[0]]):
            cure = "Read another column; or, for a meter, correct its unit and kind: kW is mean power, of kind rate."
            place = rows.place(found[0], f"{data[found[0]]:,.10g} {unit}")
            message += f", which cannot be turned into {own}, as it must be{why}"
            yield Finding("error", "unit-of-another-kind", message, cure if why else "Read another column.", (place,))
        else:
            place = rows.place(found[0])._replace(row=None)
            yield Finding("note", "unit-converted", f"{message}, and is converted to {own}", "", (place,))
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
            outcome, cure = _MULTIPLIERS[rule]
            for unit, own, alike in distinct_pairs(units, to, found):
                firsts = alike[np.unique(owner[alike], return_index=True)[1]]
                remarks = (f"{rows.columns['meter_id'][row]}: multiplier {multiplier[row]:g}" for row in firsts)
                message = f"{table.name}: a log is in {unit} and its meter in {own}, and its multiplier {outcome}"
                yield Finding("warning", rule, message, cure, tuple(map(rows.place, firsts, remarks)))
        to = np.where(is_it, np.int16(UNSTATED), to)
    yield from _convert(rows, table, "value", to, " for its meter")


def _as_invoice_unit(rows: FileRows, table: Table, units: np.ndarray, unit_is_given: bool) -> Iterator[Finding]:
    """A quantity is never converted. Its header's unit stands in for a row that names none."""
    written: pd.Categorical = rows.columns["unit"]
    own = unit_codes(written)
    severity: Severity = "error" if unit_is_given else "warning"
    for unit, named, found in distinct_pairs(units, own, (own != units) & (own != UNSTATED) & (units != UNSTATED)):
        named = written[found[0]] if own[found[0]] == UNKNOWN else _spelt(named, table["unit"])
        message = (
            f"{table.name}: quantity is stated to be in {_spelt(unit, table['unit'])}, but a row's unit is {named}"
        )
        cure = "Correct the entry." if unit_is_given else "The row's own unit counts. Check it against the invoice."
        yield Finding(severity, "units-disagree", message, cure, tuple(rows.place(row) for row in found[:1000]))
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
