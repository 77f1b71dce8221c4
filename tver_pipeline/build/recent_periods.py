"""Keeps the rows and sheets of the last few periods in memory, so that comparing and building share their work."""

from collections.abc import Callable

from tver_pipeline.build.component_period import ComponentPeriod
from tver_pipeline.workspace.periods import Period

# Earlier periods are dropped once those that are kept have this many rows. A component counts as so many rows more.
MOST_ROWS, _ROWS_OF_A_COMPONENT = 1_000_000, 2_000


class RecentPeriods:
    def __init__(self) -> None:
        self._periods: dict[Period, dict[str, ComponentPeriod]] = {}  # the last used last

    def get(self, period: Period, component: str, begin: Callable[[], ComponentPeriod]) -> ComponentPeriod:
        is_new = period not in self._periods
        components = self._periods[period] = self._periods.pop(period, {})
        if is_new:
            self._make_room()
        if component not in components:
            components[component] = begin()
        return components[component]

    def put(self, period: Period, components: dict[str, ComponentPeriod]) -> None:
        """Take back work that a caller has held on to."""
        self._periods[period] = components

    def _make_room(self) -> None:
        room = MOST_ROWS
        for period, components in reversed(list(self._periods.items())[:-1]):
            sizes = [work.records.rows_loaded for work in components.values()]
            room -= sum(size + _ROWS_OF_A_COMPONENT for size in sizes if size)
            if room < 0 or not any(sizes):  # with no rows, only its key was asked for
                del self._periods[period]

    def clear(self) -> None:
        self._periods.clear()
