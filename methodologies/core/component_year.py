"""What the checks that compare a project's components know about each of them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from methodologies.core.expression import Parameter
from methodologies.messages.findings import Finding, Place


@dataclass(frozen=True)
class Generator:
    """A main meter of generated electricity whose technology is stated. `capacity` is in kW."""

    file: str
    sheet: str
    row: int
    meter_id: str
    technology: str
    capacity: float | None

    def place(self, remark: str) -> Place:
        return Place(self.file, self.row, remark, self.sheet)


@dataclass(frozen=True)
class ComponentYear:
    """One component's result in one vintage, as plain data. `years` is the length of its part of that vintage."""

    year: int
    years: float
    sector: str
    tonnes: dict[str, float]
    parameters: dict[str, float | None]  # those that the joint checks ask for
    generators: list[Generator]

    @property
    def net(self) -> float:
        return self.tonnes["net"]


@dataclass(frozen=True)
class JointCheck:
    """Judges one component beside all the components of the same vintage, which include itself."""

    judge: Callable[[ComponentYear, Sequence[ComponentYear]], Iterable[Finding]]
    parameters: tuple[Parameter, ...] = ()
