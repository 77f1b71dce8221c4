"""The shape of project.yaml."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from methodologies.core import Window
from methodologies.messages.findings import DataError
from methodologies.messages.language import phrase
from tver_pipeline import limits
from tver_pipeline.workspace.document import YamlDocument
from tver_pipeline.workspace.entries import EXAMPLES, Entry
from tver_pipeline.workspace.validation import Day, Number, Strict, Text, Year, one_or_many, validated


class Days(Strict):
    start: Day
    end: Day

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end < self.start:
            raise ValueError(phrase("the end, {end}, is before the start, {start}", end=self.end, start=self.start))
        return self

    @property
    def window(self) -> Window:
        return Window(self.start, self.end)


class ListedPeriod(Days):
    id: Text


class Stated(Strict):
    """A parameter, or the estimate, as project.yaml gives it."""

    value: Number | None = None
    by_year: dict[Year, Number] | None = None
    source: Text

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.value is None) == (not self.by_year):
            raise ValueError(phrase("give either `value` or `by_year`"))
        return self

    def in_year(self, year: int) -> float | None:
        if not self.by_year:
            return self.value
        latest = max((listed for listed in self.by_year if listed <= year), default=None)
        return None if latest is None else self.by_year[latest]


class OwnEquation(Strict):
    of: Literal["D", "D2", "D0", "D2H", "rhoD2H"]
    a: Annotated[Number, Field(gt=0, le=10)]
    b: Annotated[Number, Field(gt=0, le=5)]
    root_ratio: Annotated[Number, Field(ge=0, le=2)]
    carbon_fraction: Annotated[Number, Field(gt=0, le=1)]
    source: Text


class ComponentKeys(Strict):
    """What a component takes. At the top of a project with `components`, they hold for each."""

    baseline_period: Days | None = None
    options: dict[str, Any] = {}
    parameters: dict[str, Stated] = {}
    absent: Annotated[list[Text], BeforeValidator(one_or_many)] = []
    columns: dict[str, dict[str, Text]] = {}
    allometry: dict[str, OwnEquation] = {}
    files: Annotated[list[Entry], Field(max_length=limits.ENTRIES)] = []
    species: dict[str, Text] = {}
    confirmed: dict[str, Text] = {}


class ListedComponent(ComponentKeys):
    id: Text
    methodology: Text
    start: Day | None = None

    @model_validator(mode="before")
    @classmethod
    def _without_empty_keys(cls, given: Any) -> Any:
        """As at the top of the file, a key with no value is left out."""
        return {key: value for key, value in given.items() if value is not None} if isinstance(given, dict) else given


class ProjectFile(ComponentKeys):
    name: Text = ""
    registration: Text = ""
    methodology: Text = ""
    components: Annotated[list[ListedComponent], Field(max_length=limits.COMPONENTS)] = []
    crediting_period: Days
    monitoring_periods: list[ListedPeriod] = []
    gwp: Annotated[Literal["AR5", "AR4"], BeforeValidator(lambda text: str(text).upper())] = "AR5"
    estimate: Stated | None = None
    language: Annotated[Literal["en", "th"], BeforeValidator(lambda text: str(text).lower())] | None = None


_EXAMPLES = {
    "components": "- {id: power, methodology: renewable-grid, absent: [fuel_invoices]}",
    "crediting_period": "{start: 2024-01-01, end: 2030-12-31}",
    "baseline_period": "{start: 2021-01-01, end: 2023-12-31}",
    "monitoring_periods": "- {id: MP1, start: 2024-01-01, end: 2024-12-31}",
    "parameters": "NAME: {value: 0.8, source: where it comes from}",
    "allometry": "NAME: {of: D2H, a: 0.05, b: 0.9, root_ratio: 0.27, carbon_fraction: 0.47, source: ...}",
    "estimate": "{value: 5200, source: PDD table 3.5}",
    "confirmed": "{fuel-falls-far: why it is true}",
    "species": '{โกงกางใบเล็ก: rhizophora, "*": general}',
} | EXAMPLES


def project_file(document: YamlDocument) -> ProjectFile:
    """A word for `monitoring_periods` is left for `periods` to judge."""
    data = {k: v for k, v in document.data.items() if k != "monitoring_periods" or not isinstance(v, str)}
    if "methodology" not in data and not data.get("components"):
        document.fault(("methodology",), "invalid-setting/missing", key="methodology", advice="")
    elif "methodology" in data and data.get("components"):
        document.fault(("components",), "invalid-setting/methodology-and-components")
    file = validated(ProjectFile, data, document, _EXAMPLES)
    if bool(file.methodology) == bool(file.components):
        raise DataError(*document.findings)
    for path, keys in [((), file), *((("components", place), each) for place, each in enumerate(file.components))]:
        for position, entry in enumerate(keys.files):
            entry.stands_at(document, (*path, "files", position))
    return file
