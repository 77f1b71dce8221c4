"""The rice methodology."""

from methodologies.land.rice.methodology import METHODOLOGY

__all__ = ["METHODOLOGY"]
