"""The tests of plausibility that each meter's log gets: against itself, its meter, and the other logs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from methodologies.checks.logs import DAY, FAR, Log, error_codes, rises_in_a_row, twins
from methodologies.core.records import Records
from methodologies.core.table import Suspects, Table
from methodologies.core.units import conversion
from methodologies.messages.findings import Findings
from methodologies.messages.rules import threshold
from methodologies.subjects.meters.log_spans import cut_into_spans, meters_as_tuples, spans_of
from methodologies.subjects.meters.spans import Spans

HOUR = 3600
_TONNES_IN = {"kg": 1e-3, "Nm3": 0.0007}  # near enough to judge a size by
_SHOWN = ("meter_id", "time", "value")


@dataclass
class MeterLog:
    meter: Any
    spans: Spans
    log: Log
    capacity: float  # in the log's shared unit; a check meter has its main meter's

    def over(self, rate: float) -> np.ndarray:
        """The positions of the spans whose rate, in the shared unit, is above that."""
        limit = rate / self.log.scale
        return np.flatnonzero(self.log.rate > limit) if self.log.peaks.max() > limit else np.empty(0, np.int64)


def _shared_unit(unit: str) -> float:
    """Rates are compared in kW, or in m3 or t an hour."""
    return conversion(unit, "kWh") or conversion(unit, "kW") or _TONNES_IN.get(unit, 1)


def _capacity(meter: Any) -> float:
    return meter.capacity * _TONNES_IN.get(meter.unit, 1)


def _log(meter: Any, spans: Spans) -> Log:
    scale = meter.multiplier * _shared_unit(meter.unit)
    if meter.kind == "rate":
        return Log(spans.start, spans.value, 1.0, scale)
    if spans.is_even:
        return Log(spans.start, spans.value, float(spans.end[0] - spans.start[0]) / HOUR, scale)
    amount, seconds = spans.amounts(meter), spans.end - spans.start
    if meter.kind == "register":  # one that stood still, or shows only whole units, catches up in one span
        moved = np.maximum.accumulate(np.where(amount != 0, spans.end, spans.start[0]))
        seconds = spans.end - np.r_[spans.start[0], moved[:-1]]
    elif not spans.leaves_gaps:  # an irregular reading may stand for all the days to its neighbour
        apart = np.diff(spans.start)
        seconds = np.maximum(np.r_[0, apart], np.r_[apart, 0]) if len(apart) else np.array([366 * DAY])
    return Log(spans.start, amount, seconds / HOUR, scale)


def _logs(records: Records) -> dict[int, MeterLog]:
    listed = meters_as_tuples(records)
    own = ((position, spans) for position, spans in spans_of(records).items() if len(spans.rows))
    capacities = {meter.meter_id: _capacity(meter) for meter in listed}
    found = {}
    for position, spans in own:
        meter = listed[position]
        capacity = _capacity(meter) if meter.capacity > 0 else capacities.get(meter.checks, np.nan)
        found[position] = MeterLog(meter, spans, _log(meter, spans), capacity)
    return found


def judge_logs(table: Table, records: Records, findings: Findings) -> None:
    rows, listed, confirmed = records[table], records.tables["meters"], records.confirmed(table)
    logs = records.derived(_logs)
    if confirmed.any():  # what is told of a whole log has no row of its own to be confirmed by
        logs = {position: each for position, each in logs.items() if not confirmed[each.spans.rows].all()}
    for position, each in logs.items():
        _judge_readings(each, rows, findings)
        for key, arguments in _faults_of_the_whole(each):
            findings.add(key, listed.iloc[[position]], column="meter_id", **arguments)
    by_measure: dict[str, dict[int, Log]] = {}
    for position, each in sorted(logs.items()):
        if pd.isna(each.meter.checks):
            by_measure.setdefault(each.meter.measures, {})[position] = each.log
    for alike in (alike for alike in by_measure.values() if len(alike) > 1):
        for one, other, count in twins(alike):
            names = {"first": listed.meter_id[one], "second": listed.meter_id[other]}
            findings.add("twin-logs", listed.iloc[[other]], column="meter_id", count=count, **names)


def _judge_readings(each: MeterLog, rows: pd.DataFrame, findings: Findings) -> None:
    meter, spans = each.meter, each.spans

    def tell(key: str, found: np.ndarray, **arguments: Any) -> None:
        if len(found):
            findings.add(key, rows.iloc[spans.rows[found]], show=_SHOWN, **arguments)

    codes = error_codes(spans.value)
    tell("error-code/reading", codes)
    if each.capacity > 0:
        over = np.setdiff1d(each.over(threshold("over-capacity", "times") * each.capacity), codes)
        highest, unit = each.log.rate[over].max(initial=0) * each.log.scale, _TONNES_IN.get(meter.unit, 1)
        tell("over-capacity", over, meter=meter.meter_id, capacity=each.capacity / unit, highest=highest / unit)
    if meter.technology == "solar" and meter.measures.endswith("_generated"):
        found, nights = _at_night(each)
        key = "solar-at-night" if nights >= threshold("solar-at-night", "nights") else "solar-at-night/once"
        tell(key, found, meter=meter.meter_id, count=nights)


def _at_night(each: MeterLog) -> tuple[np.ndarray, int]:
    """The spans that show output though they lie wholly in the dark, and how many nights those are."""
    dusk, dawn, share = (threshold("solar-at-night", name) for name in ("dusk", "dawn", "share"))
    night, since_dusk = np.divmod(each.spans.start - int(dusk * HOUR), DAY)
    dark = since_dusk + (each.spans.end - each.spans.start) <= (dawn + 24 - dusk) * HOUR
    found = np.flatnonzero(dark & (each.log.rate > share * each.log.usual))
    return found, len(np.unique(night[found]))


def _faults_of_the_whole(each: MeterLog) -> Iterator[tuple[str, dict[str, Any]]]:
    """The rules that are told at the meter's row, with their arguments."""
    meter, spans, has_capacity = each.meter, each.spans, each.capacity > 0
    rises, rule = 0, "register-as-interval"
    if meter.kind != "register":
        rises = rises_in_a_row(spans.value)
    elif spans.breaks is not None:  # it is said to start again from 0 there
        steps, rule = spans.value[spans.breaks[1:]] - spans.value[spans.breaks[1:] - 1], "register-never-resets"
        rises = int(np.count_nonzero(np.diff(spans.value[spans.breaks]) > 0)) if (steps >= 0).all() else 0
    if rises >= threshold("register-as-interval", "rises"):
        yield rule, {"count": rises}
    elif rises >= threshold("register-as-interval/few", "rises") and not has_capacity:
        if np.median(np.diff(spans.value)) < threshold("register-as-interval", "step") * np.median(spans.value):
            yield rule, {"count": rises}
        elif not spans.has_bills:
            yield (
                "register-as-interval/few" if meter.kind != "register" else "register-never-resets/few",
                {"count": rises},
            )
    usual, most = each.log.usual * each.log.scale, threshold("meter-unusually-large", meter.measures)
    if usual > most and not has_capacity:
        yield "meter-unusually-large", {"rate": usual, "most": most}


class Spikes:
    """Readings far from their log's usual rate; a check meter's also from its main meter's."""

    def suspects(self, table: Table, records: Records) -> Iterator[Suspects]:
        logs = records.derived(_logs)
        mains = {each.meter.meter_id: each.log for each in logs.values()}
        for position, each in logs.items():
            log, main = each.log, mains.get(each.meter.checks)
            if main and log.usual > threshold(FAR, "times") * (like := main.usual * main.scale / log.scale):
                outliers = log.above(like)
            else:
                outliers = log.outliers(has_capacity=each.capacity > 0)
            for key, found, usual in (found for found in outliers if len(found.positions)):
                with_median_values = partial(_levelled, records, position, usual)
                yield Suspects(key, "value", each.spans.rows[found], log.rate[found] / usual, with_median_values)


def _levelled(records: Records, position: int, usual: float, rows: np.ndarray) -> Records:
    """With those readings of one meter at that rate."""
    each = records.derived(_logs)[position]
    spans, found = each.spans, np.flatnonzero(np.isin(each.spans.rows, rows))
    value = spans.value.copy()
    value[found] -= each.log.amount[found] * (1 - usual / each.log.rate[found])
    breaks = np.union1d(np.r_[found, found + 1], spans.breaks if spans.breaks is not None else found)
    return records.with_derived(
        cut_into_spans, spans_of(records) | {position: replace(spans, value=value, breaks=breaks)}
    )
