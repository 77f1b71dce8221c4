"""Power plant efficiency: the same electricity from less fuel."""

from methodologies.core import Methodology, Model, Settings
from methodologies.energy.common import energy_model
from methodologies.energy.fuel_balance import burns_fuel_for
from methodologies.energy.specific_use import SpecificUse


def model(settings: Settings) -> Model:
    use = SpecificUse(settings, "electricity_generated")
    history, checks = use.needs_history(electricity=True), burns_fuel_for(use.measures, use=use)
    return energy_model(use.fuel() + use.electricity(), use.measures, needs_history=history, checks=checks)


METHODOLOGY = Methodology.declared(__file__, model)
