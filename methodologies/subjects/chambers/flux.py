"""From closed-chamber samples to a gas's flux in each closure.

TGO's chamber annex is missing from the source, so these steps follow CDM AMS-III.AU.
"""

from typing import NamedTuple

from methodologies.core import (
    Equation,
    Sheet,
    Standing,
    defaults,
    equation,
    given,
    r_squared,
    slope,
    stated_or,
    when,
)

p = defaults(__file__)
ANNEX = "CDM AMS-III.AU, for TGO's missing chamber annex"
MOLAR_MASS = {"CH4": 16.04, "N2O": 44.01}
GAS_CONSTANT = 8.314462
ZERO_CELSIUS = 273.15


class Flux(NamedTuple):
    rate: Equation
    fit: Equation


def flux(gas: str, samples: Sheet, closures: Sheet, suffix: str = "") -> Flux:
    height_m = when(given(samples.height_cm), samples.height_cm / 100, samples.volume_l / 1000 / samples.area_m2)
    pascals = stated_or(samples.pressure_kpa, p.air_pressure) * 1000
    kelvin = samples.temperature_c + ZERO_CELSIUS
    ppm = samples[f"{gas.lower()}_ppm"]
    mass = equation(
        f"m_{gas}{suffix}",
        "mg/m²",
        "Gas in the chamber",
        ppm * height_m * MOLAR_MASS[gas] * pascals / (GAS_CONSTANT * kelvin) * 1e-3,
    )
    rate = equation(
        f"F_{gas}{suffix}",
        "mg/m²/h",
        "Flux in a closure",
        slope(mass, samples.minutes, closures) * 60,
        section=ANNEX,
        standing=Standing.RECONSTRUCTED,
    )
    return Flux(rate, equation(f"R2_{gas}{suffix}", "", "Fit of the line", r_squared(mass, samples.minutes, closures)))
