"""A project: project.yaml, judged against its methodology."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Any, NamedTuple

from methodologies import registry
from methodologies.blocks.gases import GWP_SETS
from methodologies.core import Methodology, Model, Option, Parameter, Settings, Window
from methodologies.core.methodology import PowerLaw
from methodologies.findings import DataError, Finding, did_you_mean
from methodologies.language import phrase, term
from methodologies.rules import confirmable
from methodologies.tables import TABLES
from methodologies.tables.forest import TREE_EQUATIONS, trees
from methodologies.tables.sources import SOURCES
from tver_pipeline.notation.codes import spellings
from tver_pipeline.notation.text import folded
from tver_pipeline.workspace.document import Document, Path, read_document
from tver_pipeline.workspace.entries import unknown_column
from tver_pipeline.workspace.periods import Period, Selection, read_periods
from tver_pipeline.workspace.schema import ProjectFile, Stated, project_file

STATED = "stated"  # the standing of a value from project.yaml
_YES_NO = {"yes": "true", "on": "true", "no": "false", "off": "false"}


class Value(NamedTuple):
    """A parameter in one vintage. `value` is None where it is required and not given."""

    value: float | None
    source: str
    standing: str


@dataclass(frozen=True, eq=False)
class Project:
    id: str
    file: ProjectFile
    methodology: Methodology
    settings: Settings
    model: Model
    periods: tuple[Period, ...]
    stated: Mapping[str, Stated]
    warnings: tuple[Finding, ...]
    _values: dict[int, dict[str, Value]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.file.name or self.id

    @property
    def crediting(self) -> Window:
        return self.file.crediting_period.window

    @property
    def baseline(self) -> Window | None:
        return self.file.baseline_period.window if self.file.baseline_period else None

    def period(self, period_id: str) -> Period:
        Selection((period_id,)).require_named([period.id for period in self.periods])
        return next(period for period in self.periods if period.id == period_id)

    def estimate(self, vintage: Window) -> float | None:
        """The vintage's share, by days, of the net that the PDD expects in its year."""
        yearly = self.file.estimate.in_year(vintage.start.year) if self.file.estimate else None
        return None if yearly is None else yearly * vintage.years

    def values(self, year: int) -> dict[str, Value]:
        if year not in self._values:
            self._values[year] = self._values_in(year)
        return self._values[year]

    def _values_in(self, year: int) -> dict[str, Value]:
        warming = {parameter.name: parameter for parameter in GWP_SETS[self.file.gwp]}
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


def read_project(project_id: str, content: bytes, tolerated: Collection[str] = ()) -> Project:
    document = read_document(content)
    file = project_file(document)
    periods = read_periods(file, document)
    _judge_names(file, document)
    if (methodology := registry.find(file.methodology)) is None:
        document.fault(
            ("methodology",),
            "unknown-methodology",
            name=file.methodology,
            hint=did_you_mean(file.methodology, registry.NAMES),
        )
        raise DataError(*document.findings)
    settings = Settings(
        _options(methodology, file, document),
        frozenset(file.parameters),
        frozenset(file.absent),
        file.methodology,
        {name: PowerLaw(**law.model_dump()) for name, law in file.allometry.items()},
    )
    model = methodology.model(settings)
    stated = _stated(methodology, model, file, document)
    settings = replace(settings, stated=frozenset(stated))
    if model.needs_history and not file.baseline_period:
        document.fault((), "no-baseline-period", reason=model.needs_history)
    if file.crediting_period.end > Window.years_from(file.crediting_period.start, methodology.term_years).end:
        document.fault(("crediting_period",), "term-too-long", years=methodology.term_years)
    document.findings = document.findings.tolerating(tolerated)
    document.findings.raise_errors()
    return Project(project_id, file, methodology, settings, model, periods, stated, tuple(document.findings))


def _unknown(document: Document, path: Path, kind: str, name: str, known: Iterable[str]) -> None:
    names = list(known)
    key = "unknown-name/none" if not names else "unknown-name" if len(names) < 30 else "unknown-name/many"
    document.fault(path, key, kind=kind, name=name, hint=did_you_mean(name, names), choices=", ".join(names))


def _judge_names(file: ProjectFile, document: Document) -> None:
    for place, name in enumerate(file.absent):
        if name not in SOURCES:
            _unknown(document, ("absent", place), phrase("source of emissions"), name, SOURCES)
    for table, headers in file.columns.items():
        if table not in TABLES:
            _unknown(document, ("columns", table), phrase("table"), table, TABLES)
            continue
        for column in headers.keys() - TABLES[table].headers.keys():
            document.fault(("columns", table, column), "unknown-name", **unknown_column(column, TABLES[table]))
    for name in file.allometry.keys() & TREE_EQUATIONS.keys():
        document.fault(("allometry", name), "name-taken", name=name)
    equations = [*TREE_EQUATIONS, *file.allometry]
    for other, name in combinations(equations, 2) if file.allometry else ():
        if name != other and name.casefold() == other.casefold():
            document.fault(("allometry", name), "names-differ-in-case", name=name, other=other)
    for name in (name for name in file.confirmed if name not in confirmable()):
        document.fault(("confirmed", name), "unknown-name/rule", name=name, hint=did_you_mean(name, confirmable()))
    known = {*file.allometry, *spellings(trees["equation"])}
    for species, equation in file.species.items():
        if not {equation, folded(equation)} & known:
            _unknown(document, ("species", species), phrase("tree equation"), equation, equations)


def _options(methodology: Methodology, file: ProjectFile, document: Document) -> dict[str, Any]:
    """A faulty option is reported, and its usual choice stands in so that the rest can be judged."""
    for name in file.options.keys() - methodology.options.keys():
        _unknown(document, ("options", name), phrase("option"), name, methodology.options)
    chosen: dict[str, Any] = {}
    for name, option in methodology.options.items():
        chosen[name] = option.choices[0] if option.required else option.default
        if (given := file.options.get(name)) is not None:
            chosen[name] = _choice(option, given, document, chosen[name])
            if option.must_hold and option.must_hold not in chosen[name]:
                document.fault(("options", name), "option-must-hold", name=name, choice=option.must_hold)
        elif option.required:
            document.fault(
                ("options",),
                "option-missing",
                name=name,
                meaning=term(option.meaning),
                choices=", ".join(option.choices),
            )
    return chosen


def _choice(option: Option, given: Any, document: Document, usual: Any) -> Any:
    by_folded = {folded(choice): choice for choice in option.choices}
    picked = []
    for word in map(str, given if option.many and isinstance(given, list) else [given]):
        if (choice := by_folded.get(_YES_NO.get(word.lower(), folded(word)))) is None:
            _unknown(
                document,
                ("options", option.name),
                phrase("choice of {option}", option=option.name),
                word,
                option.choices,
            )
            return usual
        picked.append(choice)
    return tuple(choice for choice in option.choices if choice in picked) if option.many else picked[0]


def _by_any_name(parameters: Iterable[Parameter]) -> dict[str, Parameter]:
    return {name: parameter for parameter in parameters for name in (parameter.name, parameter.alias) if name}


def _stated(methodology: Methodology, model: Model, file: ProjectFile, document: Document) -> dict[str, Stated]:
    in_use = _by_any_name([*GWP_SETS[file.gwp], *model.tree.parameters.values()])
    stated: dict[str, Stated] = {}
    for name, given in file.parameters.items():
        path = ("parameters", name)
        if (parameter := in_use.get(name)) is None:
            known = _by_any_name(p for _, other in methodology.variants() for p in other.tree.parameters.values())
            if name in known:
                document.fault(path, "parameter-unused", name=name)
            else:
                _unknown(document, path, phrase("parameter"), name, known | in_use)
            continue
        if parameter.name in stated:
            document.fault(path, "key-twice/parameter", name=parameter.name)
        stated[parameter.name] = given
        for value in given.by_year.values() if given.by_year else [given.value]:
            if value is not None and not parameter.minimum <= value <= parameter.maximum:
                document.fault(
                    path,
                    "out-of-range/share" if parameter.maximum <= 1 < value else "out-of-range",
                    name=name,
                    value=value,
                    least=parameter.minimum,
                    most=parameter.maximum,
                    unit=parameter.unit or "–",
                )
            elif value is not None and parameter.is_loosened_by(value):
                document.fault(path, "threshold-loosened", name=name, value=value, default=parameter.default)
    return stated
