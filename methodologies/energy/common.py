"""What the five energy methodologies share: all but the baseline."""

from methodologies import sources
from methodologies.core import Check, Expr, Model
from methodologies.subjects.fuel.emissions import FUEL
from methodologies.subjects.meters.electricity import ELEC
from methodologies.subjects.meters.quantity import output_in_period
from methodologies.subjects.meters.tables import meter_logs, meters


def energy_model(baseline: Expr, *outputs: str, needs_history: str = "", checks: tuple[Check, ...] = ()) -> Model:
    """`outputs` are the metered quantities that earn, each net of the plant's own use."""
    return Model(
        baseline_emissions=baseline,
        project_emissions=FUEL + ELEC,
        requires=(meters, meter_logs),
        accounts_for=sources.ENERGY_USE,
        needs_history=needs_history,
        vintage_checks=tuple(output_in_period(output) for output in outputs),
        result_checks=checks,
    )
