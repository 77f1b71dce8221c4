"""What a finished build states about itself, in build.json and components.json."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from methodologies.messages.findings import Finding, Findings
from tver_pipeline.figures import Summary


@dataclass(frozen=True)
class BuildRecord:
    format: int  # of the warehouse that it was written for
    built_at: str
    release: str
    revision: int  # of the rules
    libraries: dict[str, str]
    key: str  # of the snapshot that it read
    fingerprint: str  # of all that its figures depend on
    findings: str  # a digest of its findings and its evidence
    ledger: dict[str, int | None]  # its adjustment, deficit, buffer and issuable credits, as of then
    about: dict[str, Any]  # the project's settings
    summary: Summary
    stored_warnings: list[dict[str, Any]]
    stored_notes: list[dict[str, Any]]
    has_marks: bool = True  # its files name an invoice, a meter or land that another project could name too
    earned: dict[str, Any] = field(default_factory=dict)  # what its files gave for earlier days, for the ledger
    files: dict[str, str] = field(default_factory=dict)  # the SHA-256 of each other file in its folder

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "BuildRecord":
        """A later release of the same format may add keys, which are left unread."""
        return cls(**{own.name: data[own.name] for own in fields(cls) if own.name in data})

    def as_data(self) -> dict[str, Any]:
        return dict(vars(self))

    @property
    def warnings(self) -> Findings:
        return Findings(map(Finding.from_data, self.stored_warnings))

    @property
    def notes(self) -> list[Finding]:
        return list(map(Finding.from_data, self.stored_notes))


@dataclass(frozen=True)
class ComponentRecord:
    id: str
    about: dict[str, Any]  # its methodology, settings and corrections
    parameters: list[list[Any]]  # each that was used: year, name, unit, value, source and standing
    equations: dict[str, list[str]]  # each one's unit and meaning, by symbol
    tables: dict[str, str]  # for each table that has a file, what the catalog calls this build's rows of it


class DistinctValues:
    """Stores each distinct value once. The components of a bundle have much in common."""

    def __init__(self) -> None:
        self.values: list[Any] = []
        self._positions: dict[str, int] = {}

    def position_of(self, value: Any) -> int:
        position = self._positions.setdefault(repr(value), len(self.values))
        if position == len(self.values):
            self.values.append(value)
        return position


def components_as_data(components: Sequence[ComponentRecord]) -> dict[str, Any]:
    shared = DistinctValues()
    listed = [
        [one.id, *map(shared.position_of, (one.about, one.parameters, one.equations)), one.tables] for one in components
    ]
    return {"components": listed, "shared": shared.values}


def components_from_data(data: dict[str, Any]) -> list[ComponentRecord]:
    shared = data["shared"]
    return [
        ComponentRecord(name, shared[about], shared[parameters], shared[equations], tables)
        for name, about, parameters, equations, tables in data["components"]
    ]
