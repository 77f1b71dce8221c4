"""The peatland methodology."""

from methodologies.land.peatland.methodology import METHODOLOGY

__all__ = ["METHODOLOGY"]
