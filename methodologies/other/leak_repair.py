"""Finding and repairing methane leaks. T-VER-METH-OTH-02."""

from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from methodologies import sources
from methodologies.core import (
    Equation,
    Expr,
    Methodology,
    Model,
    Option,
    Rows,
    Settings,
    Vintage,
    Window,
    defaults,
    equation,
    least,
    sheet,
    total,
)
from methodologies.messages.language import all_of
from methodologies.subjects.common.gases import D_CH4_0C, GWP_CH4
from methodologies.subjects.common.years import years_of
from methodologies.subjects.gas_leaks.tables import leak_surveys

p = defaults(__file__)
_NEEDED = {"factors": ["component"], "measured": ["flow_m3_ch4_h", "uncertainty_percent"]}
_NOTES = {
    "days": "The row's days in the vintage",
    "days_late": "Those of them after the first twelve months of crediting",
    "days_first_year": "Its days in those twelve months, where the vintage has later days to cap",
}


def _first_year(vintage: Vintage) -> Window:
    return Window.years_from(vintage.crediting.start, 1)


def _late(vintage: Vintage) -> Window | None:
    return vintage.window.overlap(Window(_first_year(vintage).end + timedelta(1), vintage.window.end))


years_late = years_of("years_late", "The vintage's time after the first twelve months", _late)


@dataclass
class Leaks:
    scenario: str
    suffix: str
    approach: str

    def __post_init__(self) -> None:
        declare = sheet(
            f"leaks{self.suffix}",
            f"Leaks: {self.scenario}",
            reads=(leak_surveys,),
            labels=("leak_id", "start"),
            notes=_NOTES,
        )
        self.rows = rows = declare(self._prepare)
        if self.approach == "factors":
            tonnes = p["EF_leak"][rows.component] * p.w_CH4 * 1e-3
        else:
            doubt = rows.uncertainty_percent / 100
            tonnes = rows.flow_m3_ch4_h * (1 - doubt if self.scenario == "baseline" else 1 + doubt) * D_CH4_0C
        self.rate = equation(f"rate{self.suffix}", "tCO2e/h", "A leak's methane", tonnes * GWP_CH4)

    def over(self, days: Expr, symbol: str, meaning: str) -> Equation:
        return equation(symbol, "tCO2e", meaning, total(self.rate * 24 * days))

    def _prepare(self, vintage: Vintage) -> Rows:
        rows, late = vintage.records[leak_surveys], _late(vintage)
        rows = rows[rows.scenario == self.scenario]
        capped = late is not None and self.scenario == "baseline"
        days = {
            name: np.zeros(len(rows)) if window is None else window.days_within(rows.start, rows.end)
            for name, window in zip(
                _NOTES, (vintage.window, late, _first_year(vintage) if capped else None), strict=True
            )
        }
        rows = rows.assign(**days)[days["days"] + days["days_first_year"] > 0]
        needed = _NEEDED[self.approach]
        vintage.findings.add(
            "leak-undescribed",
            rows[rows[needed].isna().any(axis=1)],
            column="leak_id",
            approach=self.approach,
            needed=all_of(needed),
        )
        return Rows.of(leak_surveys, rows)


def model(settings: Settings) -> Model:
    repaired, found = (
        Leaks("baseline", "_BL", settings["approach"]),
        Leaks("project", "_PJ", settings["approach"]),
    )
    rows = repaired.rows
    early = repaired.over(rows.days - rows.days_late, "LEAKS_early", "Leaks repaired, in the first twelve months")
    late = repaired.over(rows.days_late, "LEAKS_late", "Leaks repaired, after the first twelve months")
    first_year = repaired.over(rows.days_first_year, "LEAKS_first_year", "The whole first twelve months' baseline")
    capped = equation(
        "LEAKS_capped", "tCO2e", "Later leaks, capped", least(late, first_year * years_late), without=late
    )
    return Model(
        baseline_emissions=early + capped,
        project_emissions=found.over(found.rows.days, "LEAKS_PJ", "Leaks that came back, or were found later"),
        requires=(leak_surveys,),
        accounts_for=(sources.project_leaks,),
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    Option("approach", "Use a factor for each component, or measured flows", tuple(_NEEDED), "factors"),
)
