"""What is told about a metered quantity: unread and irregular meters, gaps, and calibration."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Check, Equation, Outcome, Sheet, Window, check, total
from methodologies.messages.findings import cell_text
from methodologies.messages.language import phrase
from methodologies.subjects.meters.coverage import Coverage, active_part, has_spans, touching
from methodologies.subjects.meters.tables import calibrations

_NO_METERS = pd.DataFrame()
_MOVED = {True: phrase("lowered"), False: phrase("raised")}  # by whether it earns


def judge_meters(found: Coverage, earns: bool, year: Window) -> None:
    def unread(meter: Any) -> bool:
        spans = found.spans.get(meter.Index)
        needed = found.window if spans is None or spans.leaves_gaps or spans.missing else year
        if earns or has_spans(spans, needed) or pd.notna(meter.checks):
            return False
        return meter.meter_id not in set(found.meters.checks) or bool(len(found.gaps_of(meter)[0]))

    def irregular(meter: Any) -> bool:
        spans = found.spans.get(meter.Index)
        return not earns and spans is not None and not spans.leaves_gaps and bool(spans.value.any())

    def read_while_idle(meter: Any) -> bool:
        spans, active = found.spans.get(meter.Index), active_part(meter, found.window)
        return has_spans(spans, found.window) and (
            active is None or touching(spans, active) != touching(spans, found.window)
        )

    def those(test: Callable[[Any], bool]) -> pd.DataFrame:
        return (
            found.meters.iloc[places]
            if (places := [n for n, meter in enumerate(found.each) if test(meter)])
            else _NO_METERS
        )

    findings = found.vintage.findings
    findings.add("meter-unread", those(unread), column="meter_id", measures=found.measures, window=found.window)
    findings.add("read-while-inactive", those(read_while_idle), column="meter_id")
    findings.add("irregular-log", those(irregular), column="meter_id")


def gap_warning(gap: Sheet, fill: Equation | None) -> Check:
    @check(gap.hours, gap.links["meter"].multiplier, *([] if fill is None else [fill]))
    def warn_of_gaps(outcome: Outcome) -> None:
        rows = outcome.rows(gap)
        if not len(rows):
            return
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


def late_warning(reading: Sheet, doubt: Equation, earns: bool) -> Check:
    @check(doubt)
    def warn_of_late_calibration(outcome: Outcome) -> None:
        rows, late = outcome.rows(reading), outcome.value(reading.late_share) > 0
        if not late.any():
            return
        late_rows = rows.assign(amount=outcome.value(doubt))[late].groupby("meter")
        summary = late_rows.agg(start=("start", "min"), end=("end", "max"), amount=("amount", "sum"))
        own = outcome.rows(reading.links["meter"]).iloc[summary.index]
        moved = _MOVED[earns]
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


def uncalibrated_warning(meter: Sheet, reading: Sheet, amount: Equation, earns: bool) -> Check:
    if_lapsed = total(amount * reading.share, meter) * meter.accuracy_percent / 100

    def warn_of_no_calibration(outcome: Outcome) -> None:
        rows, certificates = outcome.rows(meter), outcome.records[calibrations]
        if not len(rows):
            return
        meter_ids = np.asarray(outcome.value(meter.meter_id))
        bare = ~np.isin(meter_ids, outcome.records.of_table(calibrations.name, _certified_meters))
        if not bare.any():
            return
        remarks = (
            phrase(
                "{meter}: if lapsed, it would be {moved} by {percent:g}%, which is {amount:,.6g} {unit} in {year}",
                meter=name,
                moved=_MOVED[earns],
                percent=percent,
                amount=moved,
                unit=amount.unit,
                year=outcome.window.start.year,
            )
            if moved > 0 and certificates.empty
            else name
            for name, percent, moved in zip(
                meter_ids[bare],
                outcome.value(meter.accuracy_percent)[bare],
                outcome.value(if_lapsed)[bare],
                strict=True,
            )
        )
        outcome.findings.add("never-calibrated", rows if bare.all() else rows[bare], column="meter_id", values=remarks)

    return Check(warn_of_no_calibration, ())


def _certified_meters(certificates: pd.DataFrame) -> np.ndarray:
    return np.asarray(certificates.meter_id.dropna().unique())


def _between(start: pd.Timestamp, end: pd.Timestamp) -> str:
    """An end at midnight is told as the last whole day."""
    last = end - pd.Timedelta(days=1) if start.normalize() == start and end.normalize() == end else end
    return phrase("{start} to {end}", start=cell_text(start), end=cell_text(last))
