"""A metered quantity. Doubt goes against the project: gaps and late calibration lower what earns credit,
and raise what costs it.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from methodologies.core import (
    Check,
    Equation,
    Operand,
    Rows,
    Sheet,
    Vintage,
    Window,
    choose,
    equation,
    if_any,
    largest,
    sheet,
    stated_or,
    total,
)
from methodologies.messages.language import any_of
from methodologies.subjects.common.gases import D_CH4_0C
from methodologies.subjects.meters.check_meters import check_meters_agree
from methodologies.subjects.meters.coverage import Coverage, has_spans
from methodologies.subjects.meters.log_spans import meters_as_tuples, spans_of
from methodologies.subjects.meters.quantity_checks import gap_warning, judge_meters, late_warning, uncalibrated_warning
from methodologies.subjects.meters.tables import calibrations, meter_logs, meters


class Quantity(NamedTuple):
    symbol: str
    unit: str
    meaning: str
    factors: Mapping[str, Operand]  # from a meter's other units


_ELECTRICAL = {"Wh": 1e-3, "W": 1e-3, "MWh": 1000, "MW": 1000, "GWh": 1_000_000}
QUANTITIES = {
    "electricity_generated": Quantity("EG", "kWh", "Electricity generated", _ELECTRICAL),
    "electricity_consumed": Quantity("EC", "kWh", "Electricity consumed", _ELECTRICAL),
    "heat_generated": Quantity("HG", "MJ", "Heat generated", {"GJ": 1000, "TJ": 1_000_000}),
    "wastewater": Quantity("Q_ww", "m³", "Wastewater treated", {}),
    "methane_flared": Quantity("CH4_flared", "t", "Methane sent to the flare", {"kg": 1e-3, "Nm3": D_CH4_0C}),
    "co2_recovered": Quantity("CO2_recovered", "t", "CO2 recovered", {"kg": 1e-3}),
}
_READING_NOTES = {
    "readings": "How many readings the row stands for: more than 1 in a subtotal of a long log",
    "hours": "The time that they cover",
    "previous": "A register's reading before",
    "wraps": "How often the register rolled over",
    "share": "The share of the span that lies in the vintage; of a check meter's, in a gap of its main meter",
    "late_share": "The share that lies in the vintage and outside every calibration",
}


class Metering(NamedTuple):
    total: Equation
    meter: Sheet
    reading: Sheet
    amount: Equation  # over each reading's span
    doubt: Equation  # and what late calibration moves of it


def metered(measures: str, *, earns: bool, history: bool = False) -> Equation:
    """The vintage's amount; with `history`, the baseline period's, in which the roles swap."""
    return metering(measures, earns, history).total


@cache
def metering(measures: str, earns: bool, history: bool, /) -> Metering:
    symbol, unit, meaning, factors = QUANTITIES[measures]
    if history:
        symbol, meaning, earns = f"{symbol}_BL", f"{meaning} in the baseline period", not earns
    meter, reading, gap = _sheets(symbol, measures, earns, history)

    to_unit = meter.multiplier * choose(meter.unit, factors, otherwise=1) if factors else meter.multiplier
    scale = equation(f"{symbol}_scale", unit, "What one on the meter stands for", to_unit)
    by_kind = {
        "interval": reading.value,
        "rate": reading.value * reading.hours / reading.readings,
        "register": reading.value - reading.previous + if_any(reading.wraps, reading.wraps * meter.rollover),
    }
    passed = choose(meter.kind, by_kind) * scale
    if measures == "methane_flared":
        passed *= stated_or(reading.ch4_percent, 100) / 100
    amount = equation(f"{symbol}_span", unit, "Amount over a reading's span", passed)
    read = equation(f"{symbol}_read", unit, "Amount read", total(amount * reading.share))
    doubt = equation(
        f"{symbol}_doubt",
        unit,
        "Permitted error while uncalibrated",
        if_any(reading.late_share, amount * reading.late_share * meter.accuracy_percent / 100),
    )
    late = equation(f"{symbol}_late", unit, "Adjustment for late calibration", total(doubt), without=0)
    told: tuple[Check, ...] = (late_warning(reading, doubt, earns), uncalibrated_warning(meter, reading, amount, earns))
    told += (check_meters_agree(symbol, measures, meter, history, scale),)
    if earns:
        earned = equation(symbol, unit, meaning, read - late, checks=(*told, gap_warning(gap, None)))
        return Metering(earned, meter, reading, amount, doubt)
    peak = equation(f"{symbol}_peak", f"{unit}/h", "The meter's highest rate", largest(amount / reading.hours, meter))
    fill = equation(f"{symbol}_fill", unit, "A gap, filled at the highest rate", gap.hours * peak)
    filled = equation(f"{symbol}_gaps", unit, "Gaps filled", total(fill), without=0)
    cost = equation(symbol, unit, meaning, read + late + filled, checks=(*told, gap_warning(gap, fill)))
    return Metering(cost, meter, reading, amount, doubt)


def output_in_period(*measures: str) -> Callable[[Vintage], None]:
    """The rule that a period has a reading of at least one of these."""

    def rule(vintage: Vintage) -> None:
        spans = spans_of(vintage.records)
        own = [meter.Index for meter in meters_as_tuples(vintage.records) if meter.measures in measures]
        if not any(has_spans(spans.get(position), vintage.period) for position in own):
            vintage.findings.add("period-without-output", measures=any_of(measures), period=vintage.period)

    return rule


def _sheets(symbol: str, measures: str, earns: bool, history: bool) -> tuple[Sheet, Sheet, Sheet]:
    def coverage(vintage: Vintage) -> Coverage:
        return vintage.once(symbol, lambda: Coverage(vintage, measures, vintage.scope(history)))

    reads, labels = (meters, meter_logs, calibrations), ("meter_id", "start", "end")

    @sheet(f"meters_{symbol}", f"Meters of {measures}", reads=reads, labels=("meter_id",))
    def meter(vintage: Vintage) -> Rows:
        found = coverage(vintage)
        judge_meters(found, earns, found.window if history else Window.calendar_year(vintage.year))
        return found.meter_rows()

    @sheet(
        f"readings_{symbol}",
        f"Readings of {measures}",
        labels=labels,
        links={"meter": meter},
        notes=_READING_NOTES,
    )
    def reading(vintage: Vintage) -> Rows:
        rows = coverage(vintage).readings(keep_peaks=not earns)
        is_late = rows.columns["late_share"] > 0
        if is_late.any():
            late = vintage.rows(meter).iloc[np.unique(rows.columns["meter"][is_late])]
            vintage.findings.add("no-accuracy", late[late.accuracy_percent.isna()], column="meter_id")
        return rows

    @sheet(f"gaps_{symbol}", f"Gaps in {measures}", labels=labels, links={"meter": meter})
    def gap(vintage: Vintage) -> Rows:
        return coverage(vintage).gaps()

    return meter, reading, gap
