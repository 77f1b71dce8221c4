"""Renewable electricity that displaces the grid's. T-VER-S-METH-01-01."""

from methodologies.blocks.electricity import grid_displaced
from methodologies.core import Methodology, Model, Settings
from methodologies.energy.common import energy_model


def model(settings: Settings) -> Model:
    return energy_model(grid_displaced(settings), "electricity_generated")


METHODOLOGY = Methodology.declared(__file__, model)
