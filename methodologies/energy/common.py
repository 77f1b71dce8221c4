"""What the five energy methodologies share: all but the baseline."""

from methodologies.blocks.electricity import ELEC
from methodologies.blocks.fuel import FUEL
from methodologies.blocks.meters import output_in_period
from methodologies.core import Check, Expr, Model
from methodologies.tables import sources
from methodologies.tables.meters import meter_logs, meters


def energy_model(baseline: Expr, *outputs: str, needs_history: str = "", checks: tuple[Check, ...] = ()) -> Model:
    """`outputs` are the metered quantities that earn, each net of the plant's own use."""
    return Model(
        baseline_emissions=baseline,
        project_emissions=FUEL + ELEC,
        requires=(meters, meter_logs),
        accounts_for=sources.ENERGY_USE,
        needs_history=needs_history,
        rules=tuple(output_in_period(output) for output in outputs),
        checks=checks,
    )
