"""The package `assets` under a second name, which a team's own assets.py cannot hide."""

from pathlib import Path

__path__ = [str(Path(__file__).parents[1] / "assets")]
