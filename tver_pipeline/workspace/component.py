"""One methodology on one site's records. A project with `methodology` has one component, whose id is empty."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from methodologies.core import Methodology, Model, Settings, Window
from methodologies.subjects.common.gases import GWP_SETS
from tver_pipeline.workspace.schema import ComponentKeys, Stated

STATED = "stated"  # the standing of a value from project.yaml


class Value(NamedTuple):
    """A parameter in one vintage. `value` is None where it is required and not given."""

    value: float | None
    source: str
    standing: str


@dataclass(frozen=True, eq=False)
class Component:
    id: str
    keys: ComponentKeys  # its own, over those that it shares
    start: date | None  # its first day, if that is stated
    project_crediting: Window
    gwp: str
    methodology: Methodology
    settings: Settings
    model: Model
    stated: Mapping[str, Stated]
    starts: Sequence[date] = ()  # of all the project's components, in order
    _values: dict[int, dict[str, Value]] = field(default_factory=dict)

    @property
    def crediting(self) -> Window:
        return self.days_of(self.project_crediting) or self.project_crediting

    @property
    def baseline(self) -> Window | None:
        return self.keys.baseline_period.window if self.keys.baseline_period else None

    def days_of(self, window: Window) -> Window | None:
        """Those from its first day on."""
        return window.overlap(Window(self.start or date.min, date.max))

    def values(self, year: int) -> dict[str, Value]:
        if year not in self._values:
            self._values[year] = self._values_in(year)
        return self._values[year]

    def _values_in(self, year: int) -> dict[str, Value]:
        warming = {parameter.name: parameter for parameter in GWP_SETS[self.gwp]}
        values = {}
        for name, declared in self.model.tree.parameters.items():
            parameter, stated = warming.get(name, declared), self.stated.get(name)
            if stated and (value := stated.in_year(year)) is not None:
                values[name] = Value(value, stated.source, STATED)
            else:
                values[name] = Value(parameter.default, parameter.source, parameter.standing.value)
        return values

    def numbers(self, year: int) -> dict[str, float | None]:
        return {name: given.value for name, given in self.values(year).items()}
