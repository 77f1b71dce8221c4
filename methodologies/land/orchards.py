"""Orchards. T-VER-METH-AGR-02, by the equations of its successor for perennial crops."""

from methodologies.core import Methodology
from methodologies.land.perennial_crops import POOLS, model

METHODOLOGY = Methodology.declared(__file__, model, POOLS)
