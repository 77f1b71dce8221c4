"""Power plant efficiency: the same electricity from less fuel."""

from methodologies.blocks.specific_use import SpecificUse
from methodologies.core import Methodology, Model, Settings
from methodologies.energy.common import energy_model


def model(settings: Settings) -> Model:
    use = SpecificUse(settings, "electricity_generated")
    return energy_model(use.fuel() + use.electricity(), use.measures, needs_history=use.needs_history(electricity=True))


METHODOLOGY = Methodology.declared(__file__, model)
