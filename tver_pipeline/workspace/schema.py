"""The shape of project.yaml."""

from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationError,
    model_validator,
)

from methodologies.core import Window
from methodologies.findings import DataError, did_you_mean
from tver_pipeline.notation.dates import common_year, read_date
from tver_pipeline.notation.numbers import read_number
from tver_pipeline.workspace.document import Document


def _day(text: Any) -> date:
    found = read_date(text, range(2020, 2040)) if isinstance(text, str) else None
    if found is None or found.precision != "day" or found.from_serial:
        raise ValueError(f"{text} is not a date; write it like 2024-06-30")
    return found.time.date()


def _number(text: Any) -> float:
    value = read_number(text) if isinstance(text, str) else None
    if value is None:
        raise ValueError(f"{text or 'nothing'} is not a number; write it like 0.4682, with no unit or % sign")
    return value


def _year(text: str) -> int:
    if not (text.isdecimal() and len(text) == 4):
        raise ValueError(f"{text} is not a year")
    return common_year(int(text))


Day = Annotated[date, BeforeValidator(_day)]
Number = Annotated[float, BeforeValidator(_number)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000)]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Days(_Strict):
    start: Day
    end: Day

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end < self.start:
            raise ValueError(f"the end, {self.end}, is before the start, {self.start}")
        return self

    @property
    def window(self) -> Window:
        return Window(self.start, self.end)


class ListedPeriod(Days):
    id: Text


class Stated(_Strict):
    """A parameter as project.yaml gives it."""

    value: Number | None = None
    by_year: dict[Annotated[int, BeforeValidator(_year)], Number] | None = None
    source: Text

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.value is None) == (not self.by_year):
            raise ValueError("give either `value` or `by_year`")
        return self

    def in_year(self, year: int) -> float | None:
        if not self.by_year:
            return self.value
        latest = max((listed for listed in self.by_year if listed <= year), default=None)
        return None if latest is None else self.by_year[latest]


class OwnEquation(_Strict):
    of: Literal["D", "D2", "D0", "D2H", "rhoD2H"]
    a: Annotated[Number, Field(gt=0, le=10)]
    b: Annotated[Number, Field(gt=0, le=5)]
    root_ratio: Annotated[Number, Field(ge=0, le=2)]
    carbon_fraction: Annotated[Number, Field(gt=0, le=1)]
    source: Text


class ProjectFile(_Strict):
    name: Text = ""
    methodology: Text
    crediting_period: Days
    monitoring_periods: list[ListedPeriod] = []
    baseline_period: Days | None = None
    gwp: Annotated[Literal["AR5", "AR4"], BeforeValidator(lambda text: str(text).upper())] = "AR5"
    options: dict[str, Any] = {}
    parameters: dict[str, Stated] = {}
    absent: Annotated[list[Text], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)] = []
    columns: dict[str, dict[str, Text]] = {}
    allometry: dict[str, OwnEquation] = {}


_SHAPES: dict[str, tuple[type[BaseModel], str]] = {
    "crediting_period": (Days, "{start: 2024-01-01, end: 2030-12-31}"),
    "baseline_period": (Days, "{start: 2021-01-01, end: 2023-12-31}"),
    "monitoring_periods": (ListedPeriod, "- {id: MP1, start: 2024-01-01, end: 2024-12-31}"),
    "parameters": (Stated, "NAME: {value: 0.8, source: where it comes from}"),
    "allometry": (
        OwnEquation,
        "NAME: {of: D2H, a: 0.05, b: 0.9, root_ratio: 0.27, carbon_fraction: 0.47, source: ...}",
    ),
}


def validated(document: Document) -> ProjectFile:
    """A word for `monitoring_periods` is left for `periods` to judge."""
    data = {k: v for k, v in document.data.items() if k != "monitoring_periods" or not isinstance(v, str)}
    try:
        return ProjectFile.model_validate(data)
    except ValidationError as invalid:
        for error in invalid.errors():
            path, key = tuple(part for part in error["loc"] if part != "[key]"), str(error["loc"][-1])
            shape, example = _SHAPES.get(str(path[0]), (ProjectFile, ""))
            cure = f"Write it like: {example}" if example else ""
            if error["type"] == "extra_forbidden":
                keys = list((shape if path[1:] else ProjectFile).model_fields)
                message, cure = (
                    f"unknown key `{key}`{did_you_mean(key, keys)}",
                    f"The keys here are: {', '.join(keys)}.",
                )
            elif error["type"] == "missing":
                message, cure = f"`{key}` is missing", cure or "Add it."
            elif error["type"] in ("model_type", "dict_type", "list_type"):
                message = f"`{key}` is not written in the form that it needs"
            else:
                message = error["msg"].removeprefix("Value error, ")
            document.fault(path, "invalid-setting", message, cure)
        raise DataError(*document.findings) from None
