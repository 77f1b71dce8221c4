"""What the methodologies that keep waste out of a landfill share: all but their own process's emissions."""

from methodologies.core import Expr, Model, Settings, Source, Standing
from methodologies.subjects.fuel.emissions import FUEL_SITE, FUEL_TRANSPORT
from methodologies.subjects.landfill.baseline import LANDFILL, waste_in_period
from methodologies.subjects.landfill.tables import waste_logs


def diverted_waste(settings: Settings, process: Expr, *accounts_for: Source, baseline: Standing) -> Model:
    """`baseline` is the standing of LANDFILL in this methodology."""
    return Model(
        baseline_emissions=LANDFILL(settings, baseline),
        project_emissions=FUEL_SITE + process,
        leakage=FUEL_TRANSPORT,
        requires=(waste_logs,),
        accounts_for=accounts_for,
        vintage_checks=(waste_in_period,),
    )
