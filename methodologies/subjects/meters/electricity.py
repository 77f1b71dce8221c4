"""ELEC: emissions of the grid's electricity, used or displaced."""

from methodologies.core import Equation, Settings, defaults, equation, if_any
from methodologies.subjects.meters.quantity import metered

_defaults = defaults(__file__)
EF_elec = _defaults.EF_elec

EC = metered("electricity_consumed", earns=False)
EG = metered("electricity_generated", earns=True)
HG = metered("heat_generated", earns=True)

ELEC = equation("ELEC", "tCO2e", "Grid electricity consumed", if_any(EC, EC * 1e-3 * EF_elec))
BE_own_use = equation("BE_EG", "tCO2e", "Grid electricity no longer bought", EG * 1e-3 * EF_elec)


def grid_displaced(settings: Settings) -> Equation:
    EF_EG = _defaults.EF_EG if settings.states(_defaults.EF_EG) else _SAME_AS_EF_ELEC
    return equation("BE_EG", "tCO2e", "Grid electricity displaced", EG * 1e-3 * EF_EG)


_SAME_AS_EF_ELEC = equation(
    "EF_EG",
    "tCO2/MWh",
    "The grid's factor for generation",
    EF_elec,
    warning="assumed-EF_EG",
)
