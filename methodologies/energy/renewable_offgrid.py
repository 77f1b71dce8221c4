"""Renewable electricity that displaces a fossil-fired generator off the grid."""

from methodologies.core import Methodology, Model, Settings
from methodologies.energy.common import energy_model
from methodologies.energy.specific_use import SpecificUse


def model(settings: Settings) -> Model:
    use = SpecificUse(settings, "electricity_generated")
    return energy_model(use.fuel(), use.measures, needs_history=use.needs_history(electricity=False))


METHODOLOGY = Methodology.declared(__file__, model)
