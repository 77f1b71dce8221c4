"""Adds a period's components up. Credits are rounded once, from the sum of each vintage."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from tver_pipeline.figures import FIGURES, TONNES, Summary, credits_of
from tver_pipeline.workspace.periods import Period


class ComponentTotals(NamedTuple):
    id: str
    methodology: str
    tonnes: dict[int, dict[str, float]]  # by year, and by the figure's name
    buffer_share: float | None

    @property
    def net(self) -> float:
        return sum(figures["net"] for figures in self.tonnes.values())


def summary_of(project: str, period: Period, components: Sequence[ComponentTotals], warnings: int) -> Summary:
    vintages = [_vintage(window.start.year, components) for window in period.window.by_year()]
    return {
        "project": project,
        "period": period.id,
        "methodology": ", ".join(dict.fromkeys(component.methodology for component in components)),
        "start": str(period.window.start),
        "end": str(period.window.end),
        **{figure: sum(vintage[figure] for vintage in vintages) for figure in FIGURES},
        "buffer_share": _buffer_share(components),
        "warnings": warnings,
        "vintages": vintages,
    }


def _vintage(year: int, components: Sequence[ComponentTotals]) -> dict[str, Any]:
    parts: list[dict[str, Any]] = [{"id": c.id, **c.tonnes[year]} for c in components if year in c.tonnes]
    sums = {name: math.fsum(part[name] for part in parts) for name in TONNES}
    vintage = {"year": year, **sums, "credits": credits_of(sums["net"])}
    has_one_methodology = any(not component.id for component in components)
    return vintage if has_one_methodology else vintage | {"components": parts}


def _buffer_share(components: Sequence[ComponentTotals]) -> float | None:
    """Each component's share holds for its part of the gains."""
    shares = [component.buffer_share for component in components]
    gains = [max(component.net, 0) for component in components]
    if len(set(shares)) < 2 or not any(gains):
        return max((share for share in shares if share is not None), default=None)
    return sum((share or 0) * gain for share, gain in zip(shares, gains, strict=True)) / sum(gains)
