"""Warming potentials, and the ratios of molar masses."""

from methodologies.core import defaults
from methodologies.core.expression import Constant

_defaults = defaults(__file__)

# What `gwp` in project.yaml chooses between.
GWP_SETS = {
    report: (_defaults["GWP_CH4"].chosen(report), _defaults["GWP_N2O"].chosen(report)) for report in ("AR5", "AR4")
}
GWP_CH4, GWP_N2O = GWP_SETS["AR5"]
GWP = {"CH4": GWP_CH4, "N2O": GWP_N2O}
D_CH4_0C = _defaults.D_CH4_0C

CO2_PER_C = Constant(44) / 12
CH4_PER_C = Constant(16) / 12
N2O_PER_N = Constant(44) / 28
