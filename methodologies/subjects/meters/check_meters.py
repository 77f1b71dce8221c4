"""A check meter against the main meter that it doubles, over the time that both have read."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from methodologies.checks.balance import balance
from methodologies.core import Check, Equation, Rows, Sheet, Vintage, Window, absolute, equation, sheet
from methodologies.messages.rules import threshold
from methodologies.subjects.meters.coverage import touching
from methodologies.subjects.meters.log_spans import spans_of
from methodologies.subjects.meters.spans import Spans
from methodologies.subjects.meters.tables import meter_logs, meters

_RULE = "check-meter-disagrees"
_COLUMNS = {
    "main": int,
    "check": int,
    "start": "datetime64[s]",
    "main_read": float,
    "check_read": float,
    "tolerance": float,
}
_NOTES = {
    "main_read": "What the main meter read, in its own unit, while both read",
    "check_read": "What the check meter read",
    "tolerance": "Their two accuracies together, in percent",
}


def check_meters_agree(symbol: str, measures: str, meter: Sheet, history: bool, scale: Equation) -> Check:
    @sheet(
        f"checks_{symbol}",
        f"Check meters of {measures} against their main meters",
        labels=("meter_id", "start"),
        links={"main": meter, "check": meter},
        notes=_NOTES,
    )
    def pairs(vintage: Vintage) -> Rows:
        return _compared(vintage, vintage.sheets[meter.name], vintage.scope(history))

    main, check = pairs.main_read * pairs.at("main", scale), pairs.check_read * pairs.at("check", scale)
    apart = equation(f"{symbol}_check", scale.unit, "Between a main meter and its check meter", absolute(main - check))
    return balance(apart, main * pairs.tolerance / 100, _RULE)


def _compared(vintage: Vintage, meter_rows: Rows, window: Window) -> Rows:
    listed, spans = meter_rows.frame, spans_of(vintage.records)
    if not len(meter_rows) or pd.isna(meter_rows.columns["checks"]).all():
        return Rows(_NONE)
    positions, places = meter_rows.citations[0].first, pd.Index(listed.meter_id).get_indexer(listed.checks)
    found, cited, unstated = [], [], threshold(_RULE, "accuracy_percent")
    for place in np.flatnonzero(places >= 0):
        pair = [places[place], place]
        if all(positions[each] in spans for each in pair):
            own = [spans[positions[each]] for each in pair]
            own = [each.take(np.r_[touching(each, window)]) for each in own]
            tolerance = listed.accuracy_percent[pair].fillna(unstated).sum()
            for start, *read, rows in _both_read(list(listed.iloc[pair].itertuples()), own):
                cited.append(rows)
                found.append((*pair, start, *read, tolerance))
    frame = pd.DataFrame(found, columns=list(_COLUMNS)).astype(_COLUMNS)
    compared = Rows(frame.assign(meter_id=listed.meter_id.array[frame.check])).citing(meters, positions[frame.check])
    return compared.citing(meter_logs, np.concatenate([[], *cited]), np.repeat(frame.index, list(map(len, cited))))


_NONE = pd.DataFrame(columns=list(_COLUMNS)).astype(_COLUMNS).assign(meter_id=pd.Categorical([]))


def _both_read(pair: list[Any], spans: list[Spans]) -> Iterator[tuple[Any, float, float, np.ndarray]]:
    """By month, or as a whole where their spans end at different moments: the first moment, what each read over the
    longer spans, and the check meter's rows.
    """
    if not all(len(each.rows) for each in spans):
        return
    coarse, fine = sorted(spans, key=lambda each: -np.median(each.end - each.start))
    bounds = np.column_stack([fine.start, fine.end]).ravel()

    def over_coarse(of_fine: np.ndarray) -> np.ndarray:
        running = np.repeat(np.r_[0, np.cumsum(of_fine)], 2)[1:-1]
        return np.interp(coarse.end, bounds, running) - np.interp(coarse.start, bounds, running)

    amounts = [each.amounts(meter) for meter, each in zip(pair, spans, strict=True)]
    main, check = (a if each is coarse else over_coarse(a) for a, each in zip(amounts, spans, strict=True))
    both = np.isclose(over_coarse(fine.end - fine.start), coarse.end - coarse.start)
    aligned = np.isin(np.r_[coarse.start[both], coarse.end[both]], bounds).all()
    months = coarse.start.view("datetime64[s]").astype("datetime64[M]" if aligned else "datetime64[100Y]")
    firsts = np.unique(months[both], return_index=True)[1]
    starts, doubled = coarse.start[both][firsts], spans[1]
    of_check = np.maximum(np.searchsorted(starts, doubled.start, "right") - 1, 0)
    for place, own in enumerate(np.split(np.flatnonzero(both), firsts[1:]) if both.any() else ()):
        rows = np.union1d(
            *(
                r[of_check == place]
                for r in (doubled.rows, doubled.rows if doubled.previous_rows is None else doubled.previous_rows)
            )
        )
        yield np.datetime64(int(starts[place]), "s"), main[own].sum(), check[own].sum(), rows
