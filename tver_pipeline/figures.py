"""A period's figures as plain data."""

import math
from typing import Any

from methodologies import FIGURES

__all__ = ["FIGURES", "TONNES", "Summary", "credits_of"]

TONNES = FIGURES[:-1]  # those that add up over components
# What `--json` prints for a period.
Summary = dict[str, Any]


def credits_of(net: float) -> int:
    """A vintage's whole tonnes, rounded as its equation rounds them."""
    return math.floor(round(net * 1e6) / 1e6)


def whole(credits: int | None) -> str:
    """As a message shows them. None is not known."""
    return "–" if credits is None else f"{credits:,}"
