"""Swine farms: capturing the methane of their wastewater. T-VER-METH-WM-08."""

from methodologies.checks.balance import balance
from methodologies.core import (
    Methodology,
    Model,
    Option,
    Rows,
    Settings,
    Vintage,
    defaults,
    equation,
    sheet,
    stated_or,
    total,
)
from methodologies.sources import ENERGY_USE
from methodologies.subjects.biogas.burning import CH4_EG
from methodologies.subjects.common.gases import GWP_CH4
from methodologies.subjects.fuel.emissions import FUEL
from methodologies.subjects.livestock.tables import livestock
from methodologies.subjects.meters.electricity import ELEC
from methodologies.subjects.meters.quantity import output_in_period

p = defaults(__file__)


@sheet(
    "herds",
    "The herds that stood in the vintage",
    reads=(livestock,),
    labels=("animal", "start", "end"),
    notes={"days": "The herd's days in the vintage"},
)
def herds(vintage: Vintage) -> Rows:
    rows = vintage.records[livestock]
    if not vintage.period.days_within(rows.start, rows.end).any():
        vintage.findings.add("period-without-rows/herd", period=vintage.period)
    rows = rows.assign(days=vintage.window.days_within(rows.start, rows.end))
    rows = rows[rows.days > 0]
    vintage.findings.add("default-weight", rows[rows.weight_kg.isna()], column="animal")
    return Rows.of(livestock, rows)


W_default, VS_default = p["W_default"][herds.animal], p["VS_default"][herds.animal]
VS = equation(
    "VS",
    "kg",
    "Volatile solids from a herd",
    herds.head * herds.days * VS_default * stated_or(herds.weight_kg, W_default) / W_default * p.operating_share,
)
SOLIDS = equation("SOLIDS", "tCO2e", "Methane potential of the manure", GWP_CH4 * p.D_CH4_20C * p.B0 * total(VS))
PE_leak = equation("PE_leak", "tCO2e", "Methane that leaks from the digester", p.leak_share * SOLIDS * p.MS_PJ)


def model(settings: Settings) -> Model:
    by_solids = settings["approach"] == "solids"
    return Model(
        baseline_emissions=SOLIDS * p.UF_BL * p.MCF_BL * p.MS_BL if by_solids else CH4_EG * GWP_CH4,
        project_emissions=FUEL + ELEC + PE_leak,
        requires=(livestock,),
        accounts_for=ENERGY_USE,
        vintage_checks=() if by_solids else (output_in_period("electricity_generated"),),
        result_checks=() if by_solids else (balance(CH4_EG * GWP_CH4, SOLIDS, "methane-beyond-source/herd"),),
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    Option(
        "approach",
        "Find the baseline from the herd's solids, or from the power generated",
        ("solids", "electricity"),
        "solids",
    ),
)
