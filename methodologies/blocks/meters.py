"""A metered quantity. Doubt goes against the project: gaps and late calibration lower what earns credit,
and raise what costs it.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methodologies.blocks.coverage import Coverage, active_part, has_spans, touching
from methodologies.blocks.gases import D_CH4_0C
from methodologies.core import (
    Check,
    Equation,
    Operand,
    Outcome,
    Rows,
    Sheet,
    Vintage,
    Window,
    check,
    choose,
    equation,
    if_any,
    largest,
    sheet,
    total,
)
from methodologies.findings import cell_text
from methodologies.language import any_of, phrase
from methodologies.tables.meters import calibrations, meter_logs, meters, spans_of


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
    "share": "The share of the span that lies in the vintage",
    "late_share": "The share that lies in the vintage and outside every calibration",
}


@cache
def metered(measures: str, *, earns: bool, history: bool = False) -> Equation:
    """The vintage's amount; with `history`, the baseline period's, in which the roles swap."""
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
    amount = equation(f"{symbol}_span", unit, "Amount over a reading's span", choose(meter.kind, by_kind) * scale)
    read = equation(f"{symbol}_read", unit, "Amount read", total(amount * reading.share))
    doubt = equation(
        f"{symbol}_doubt",
        unit,
        "Permitted error while uncalibrated",
        if_any(reading.late_share, amount * reading.late_share * meter.accuracy_percent / 100),
    )
    late = equation(f"{symbol}_late", unit, "Adjustment for late calibration", total(doubt), without=0)
    late_warning = _late_warning(reading, doubt, earns)
    if earns:
        return equation(symbol, unit, meaning, read - late, checks=(late_warning, _gap_warning(gap, None)))
    peak = equation(f"{symbol}_peak", f"{unit}/h", "The meter's highest rate", largest(amount / reading.hours, meter))
    fill = equation(f"{symbol}_fill", unit, "A gap, filled at the highest rate", gap.hours * peak)
    filled = equation(f"{symbol}_gaps", unit, "Gaps filled", total(fill), without=0)
    return equation(symbol, unit, meaning, read + late + filled, checks=(late_warning, _gap_warning(gap, fill)))


def output_in_period(*measures: str) -> Callable[[Vintage], None]:
    """The rule that a period has a reading of at least one of these."""

    def rule(vintage: Vintage) -> None:
        listed, spans = vintage.records[meters], spans_of(vintage.records)
        own = listed.index[listed.measures.isin(measures)]
        if not any(has_spans(spans.get(position), vintage.period) for position in own):
            vintage.findings.add("period-without-output", measures=any_of(measures), period=vintage.period)

    return rule


def _sheets(symbol: str, measures: str, earns: bool, history: bool) -> tuple[Sheet, Sheet, Sheet]:
    def coverage(vintage: Vintage) -> Coverage:
        return Coverage(vintage, measures, vintage.scope(history))

    reads, labels = (meters, meter_logs, calibrations), ("meter_id", "start", "end")

    @sheet(f"meters_{symbol}", f"Meters of {measures}", reads=reads, labels=("meter_id",))
    def meter(vintage: Vintage) -> Rows:
        found = coverage(vintage)
        _judge_meters(found, earns, found.window if history else Window.calendar_year(vintage.year))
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
        late = vintage.rows(meter).iloc[np.unique(rows.frame.meter[rows.frame.late_share > 0])]
        vintage.findings.add("no-accuracy", late[late.accuracy_percent.isna()], column="meter_id")
        return rows

    @sheet(f"gaps_{symbol}", f"Gaps in {measures}", labels=labels, links={"meter": meter})
    def gap(vintage: Vintage) -> Rows:
        return coverage(vintage).gaps()

    return meter, reading, gap


def _judge_meters(found: Coverage, earns: bool, year: Window) -> None:
    def unread(meter: Any) -> bool:
        spans = found.spans.get(meter.Index)
        needed = found.window if spans is None or spans.leaves_gaps or spans.missing else year
        return not earns and not has_spans(spans, needed)

    def read_while_idle(meter: Any) -> bool:
        spans, active = found.spans.get(meter.Index), active_part(meter, found.window)
        return has_spans(spans, found.window) and (
            active is None or touching(spans, active) != touching(spans, found.window)
        )

    def those(test: Callable[[Any], bool]) -> pd.DataFrame:
        return found.meters[np.array([test(meter) for meter in found.meters.itertuples()], bool)]

    findings = found.vintage.findings
    findings.add("meter-unread", those(unread), column="meter_id", measures=found.measures, window=found.window)
    findings.add("read-while-inactive", those(read_while_idle), column="meter_id")
    findings.add("never-calibrated", found.meters[~found.meters.index.isin(found.certified)], column="meter_id")


def _gap_warning(gap: Sheet, fill: Equation | None) -> Check:
    @check(gap.hours, gap.links["meter"].multiplier, *([] if fill is None else [fill]))
    def warn_of_gaps(outcome: Outcome) -> None:
        rows = outcome.rows(gap)
        if fill is None:
            key, amounts = "meter-gap/earning", [phrase("counted as 0")] * len(rows)
        else:
            key = "meter-gap/costing"
            amounts = [
                phrase("filled with {amount:,.6g} {unit}", amount=a, unit=fill.unit) for a in outcome.value(fill)
            ]
        remarks = (
            phrase(
                "{meter}: gap of {hours:,.6g} h from {days}, {outcome}",
                meter=row.meter_id,
                hours=row.hours,
                days=_between(row.start, row.end),
                outcome=amount,
            )
            for row, amount in zip(rows.itertuples(), amounts, strict=True)
        )
        outcome.findings.add(key, outcome.rows(gap.links["meter"]).iloc[rows.meter], values=remarks)

    return warn_of_gaps


def _late_warning(reading: Sheet, doubt: Equation, earns: bool) -> Check:
    @check(doubt)
    def warn_of_late_calibration(outcome: Outcome) -> None:
        rows = outcome.rows(reading)
        if not (late := (rows.late_share > 0).to_numpy()).any():
            return
        late_rows = rows.assign(amount=outcome.value(doubt))[late].groupby("meter")
        summary = late_rows.agg(start=("start", "min"), end=("end", "max"), amount=("amount", "sum"))
        own = outcome.rows(reading.links["meter"]).iloc[summary.index]
        moved = phrase("lowered") if earns else phrase("raised")
        remarks = (
            phrase(
                "{meter}: {moved} by {amount:,.6g} {unit}, in spans from {days}",
                meter=meter_id,
                moved=moved,
                amount=row.amount,
                unit=doubt.unit,
                days=_between(row.start, row.end),
            )
            for meter_id, row in zip(own.meter_id, summary.itertuples(), strict=True)
        )
        outcome.findings.add("late-calibration", own, values=remarks, moved=moved)

    return warn_of_late_calibration


def _between(start: pd.Timestamp, end: pd.Timestamp) -> str:
    """An end at midnight is told as the last whole day."""
    last = end - pd.Timedelta(days=1) if start.normalize() == start and end.normalize() == end else end
    return phrase("{start} to {end}", start=cell_text(start), end=cell_text(last))
