"""LANDFILL: the methane that the waste taken in would have given off in a landfill."""

import numpy as np
import pandas as pd

from methodologies.checks.date_coverage import rows_in_period
from methodologies.core import (
    Equation,
    Option,
    Rows,
    Settings,
    Standing,
    Vintage,
    defaults,
    equation,
    sheet,
    total,
)
from methodologies.messages.rules import threshold
from methodologies.subjects.common.gases import GWP_CH4
from methodologies.subjects.landfill.tables import waste_composition, waste_logs

p = defaults(__file__)
LANDFILL_OPTION = Option(
    "landfill", "The kind of site that the waste would have gone to", tuple(p["CF"].entries), required=True
)
waste_in_period = rows_in_period(waste_logs)


@sheet("deliveries", "Waste taken in", reads=(waste_logs,), labels=("date",))
def deliveries(vintage: Vintage) -> Rows:
    return Rows.of(waste_logs, vintage.dated(waste_logs))


@sheet(
    "fractions",
    "Each delivery by kind of waste",
    reads=(waste_composition,),
    labels=("date", "waste_type"),
    links={"delivery": deliveries},
    notes={"percent": "100 for a sorted delivery; for a mixed one, from the latest survey on or before its date"},
)
def fractions(vintage: Vintage) -> Rows:
    rows, surveys = vintage.rows(deliveries), vintage.records[waste_composition]
    mixed = rows[rows.waste_type.isna() & (rows.weight_t > 0)]
    survey_dates = np.unique(surveys.date.to_numpy())
    latest = np.searchsorted(survey_dates, mixed.date.to_numpy(), "right") - 1
    vintage.findings.add("no-composition", mixed[latest < 0], column="date")
    mixed = mixed[latest >= 0].assign(surveyed=survey_dates[latest[latest >= 0]])
    old = mixed.date > mixed.surveyed + pd.DateOffset(years=int(threshold("survey-too-old", "years")))
    vintage.findings.add(
        "survey-too-old", surveys[surveys.date.isin(mixed.surveyed[old])].drop_duplicates("date"), column="date"
    )
    parts = surveys[["date", "waste_type", "percent"]].rename(columns={"date": "surveyed"})
    split = mixed[["date", "surveyed"]].reset_index(names="delivery").merge(parts.reset_index(names="cited"))
    typed = rows.loc[rows.waste_type.notna(), ["date", "waste_type"]].reset_index(names="delivery")
    frame = pd.concat([split[[*typed.columns, "percent"]], typed.assign(percent=100.0)], ignore_index=True)
    return Rows(frame).citing(waste_composition, split.cited, np.arange(len(split)))


W = equation("W", "t", "Waste taken in", total(deliveries.weight_t))
W_j = equation("W_j", "t", "Waste of one kind", deliveries.weight_t * fractions.percent / 100)


def LANDFILL(settings: Settings, standing: Standing) -> Equation:
    CF = p["CF"].chosen(settings["landfill"])
    methane = total(W_j * p["coefficient"][fractions.waste_type]) * CF * p.landfill_scale
    return equation("LANDFILL", "tCO2e", "Landfill methane avoided", methane * GWP_CH4 / p.GWP_in_CF, standing=standing)
