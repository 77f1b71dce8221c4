"""COD: the methane that the organic load removed from wastewater can make."""

from functools import cache

import numpy as np
import pandas as pd

from methodologies.checks.completeness import MONTH
from methodologies.core import (
    Check,
    Equation,
    Expr,
    Option,
    Outcome,
    Rows,
    Vintage,
    check,
    count,
    defaults,
    equation,
    if_any,
    largest,
    mean,
    sheet,
    total,
    when,
)
from methodologies.core.window import ONE_MONTH, ONE_SECOND
from methodologies.messages.rules import threshold
from methodologies.subjects.common.gases import GWP_CH4
from methodologies.subjects.meters.quantity import metered, metering
from methodologies.subjects.wastewater.tables import lab_samples

p = defaults(__file__)
MCF_BL, MCF_PJ, UF_BL, UF_PJ = p.MCF_BL, p.MCF_PJ, p.UF_BL, p.UF_PJ


COD_MEAN = Option(
    "cod_mean",
    "Take the plain mean of the samples, or weigh each month's by its flow",
    ("plain", "flow_weighted"),
    "plain",
)


def _months(vintage: Vintage) -> np.ndarray:
    return np.arange(vintage.window.opens.astype(MONTH), (vintage.window.closes - ONE_SECOND).astype(MONTH) + ONE_MONTH)


@sheet("months", "The vintage's calendar months", labels=("month",))
def months(vintage: Vintage) -> Rows:
    return Rows(pd.DataFrame({"month": _months(vintage).astype("datetime64[s]")}))


@sheet("lab", "Laboratory samples of the vintage", reads=(lab_samples,), labels=("date",), links={"month": months})
def lab(vintage: Vintage) -> Rows:
    rows = vintage.dated(lab_samples)
    return Rows.of(lab_samples, rows.assign(month=_months(vintage).searchsorted(rows.date.to_numpy().astype(MONTH))))


def _flow_weighted(earns: bool) -> Expr:
    """A month with no sample takes the vintage's least favourable one."""
    flow = metering("wastewater", earns, False)

    @sheet(
        "monthly_flow",
        "Each reading's part in each month",
        labels=("meter_id", "start"),
        links={"reading": flow.reading, "month": months},
        notes={"part": "The share of the reading's time in the vintage that lies in the month"},
    )
    def parts(vintage: Vintage) -> Rows:
        readings, window, every = vintage.rows(flow.reading), vintage.window, _months(vintage)
        start, end = (
            np.maximum(readings.start.to_numpy(), window.opens),
            np.minimum(readings.end.to_numpy(), window.closes),
        )
        within = np.minimum(end[:, None], every + ONE_MONTH) - np.maximum(start[:, None], every)
        reading, month = np.nonzero(within > np.timedelta64(0, "s"))
        part = within[reading, month] / (end - start)[reading]
        return Rows(readings[["meter_id", "start"]].iloc[reading].assign(reading=reading, month=month, part=part))

    read = flow.amount * flow.reading.share
    Q = equation(
        "Q_month",
        "m³",
        "Wastewater in a month",
        total((read - flow.doubt if earns else read + flow.doubt) * parts.part, months),
    )
    of_sample = equation("COD_sample", "mg/L", "COD removed in a sample", lab.cod_in_mg_l - lab.cod_out_mg_l)
    worst = equation(
        "COD_worst", "mg/L", "The least favourable sample", 0 - largest(0 - of_sample) if earns else largest(of_sample)
    )
    of_month = equation(
        "COD_month",
        "mg/L",
        "COD removed in a month",
        when(count(of_sample, months) > 0, mean(of_sample, months), worst),
    )
    return when(total(Q) > 0, total(Q * of_month) / total(Q), worst)


def _plain_mean_earns_no_more(removed: Equation, weighted: Equation) -> Check:
    def judge(outcome: Outcome) -> None:
        less = outcome.net_with(removed, outcome.value(weighted))
        if outcome.net - less > threshold("cod-mean-earns-more", "share") * abs(less):
            outcome.findings.add("cod-mean-earns-more", year=outcome.window.start.year, more=outcome.net - less)

    return Check(judge, (weighted,))


@cache
def COD(cod_mean: str, *, earns: bool) -> Equation:
    flow, meaning = metered("wastewater", earns=earns), "COD removed, weighted by each month's flow"
    checks = []
    if cod_mean == "plain":
        removed = equation("COD_removed", "mg/L", "COD removed", mean(lab.cod_in_mg_l) - mean(lab.cod_out_mg_l))
        checks.append(
            _plain_mean_earns_no_more(removed, equation("COD_weighted", "mg/L", meaning, _flow_weighted(earns)))
        )
    else:
        removed = equation("COD_removed", "mg/L", meaning, _flow_weighted(earns))

    @check(flow, removed)
    def flow_is_sampled(outcome: Outcome) -> None:
        if outcome.value(flow) and outcome.rows(lab).empty:
            outcome.findings.add("flow-unsampled", window=outcome.window)
        elif outcome.value(flow) and outcome.value(removed) < 0:
            outcome.findings.add("cod-negative", window=outcome.window)

    potential = if_any(flow, flow * removed * p.B0 * GWP_CH4 * 1e-6)
    return equation(
        "COD", "tCO2e", "Methane potential of the COD removed", potential, checks=(flow_is_sampled, *checks)
    )


@cache
def anaerobic_treatment(cod_mean: str) -> Equation:
    """For a waste plant that treats its own wastewater, whose flow therefore costs."""
    load = COD(cod_mean, earns=False)
    return equation("PE_ww", "tCO2e", "Methane from the plant's wastewater", if_any(load, load * MCF_PJ * UF_PJ))
