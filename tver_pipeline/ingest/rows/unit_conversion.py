"""Converts numbers whose unit may differ from row to row. A unit is held as its position in `NAMES`."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from methodologies.core.table import varies
from methodologies.core.units import UNITS, conversion
from tver_pipeline.notation.units import unit_named

NAMES = [*UNITS, "another unit", ""]
UNKNOWN, UNSTATED = len(UNITS), -1
# From, to. What is unstated is taken as it stands; what cannot be converted is NaN.
FACTORS = np.ones((len(NAMES), len(NAMES)))
FACTORS[:-1, :-1] = np.nan
FACTORS[:UNKNOWN, :UNKNOWN] = [[conversion(unit, to) or np.nan for to in UNITS] for unit in UNITS]


def unit_code(text: str) -> np.int16:
    return np.int16(UNSTATED if not text else NAMES.index(unit) if (unit := unit_named(text)) else UNKNOWN)


def unit_codes(texts: Any, prefix: str = "") -> np.ndarray:
    """For each row of a categorical."""
    return np.array([*(unit_code(prefix + text) for text in texts.categories), UNSTATED], np.int16)[texts.codes]


def is_stated(units: np.ndarray) -> bool:
    return bool(len(units)) and bool((units if varies(units) else units[:1]).max() != UNSTATED)


def factors(units: np.ndarray, to: Any) -> np.ndarray:
    """A column that is one value repeated is looked up once."""
    return FACTORS[units[0] if len(units) and not varies(units) else units, to]


def distinct_pairs(units: np.ndarray, to: Any, among: np.ndarray) -> Iterator[tuple[str, str, np.ndarray]]:
    """In the rows of the mask `among`: each unit, what it is to become, and the rows that have both."""
    left = among.copy()
    while left.any():
        unit, own = (np.broadcast_to(each, len(left))[np.argmax(left)] for each in (units, to))
        alike = left & (units == unit) & (to == own)
        left &= ~alike
        yield NAMES[unit], NAMES[own], np.flatnonzero(alike)
