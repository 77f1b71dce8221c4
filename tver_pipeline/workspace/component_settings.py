"""Judges what project.yaml says of each component against its methodology."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import combinations
from typing import Any

from methodologies import registry
from methodologies.core import Methodology, Model, Option, Parameter, Settings, Window
from methodologies.core.methodology import PowerLaw
from methodologies.messages.findings import DataError, did_you_mean, folded_together
from methodologies.messages.language import phrase, term
from methodologies.messages.rules import confirmable
from methodologies.sources import SOURCES
from methodologies.subjects.common.gases import GWP_SETS
from methodologies.subjects.trees.tables import TREE_EQUATIONS, trees
from methodologies.tables import TABLES
from tver_pipeline import limits
from tver_pipeline.notation.codes import spellings
from tver_pipeline.notation.text import folded
from tver_pipeline.workspace.component import Component
from tver_pipeline.workspace.document import Path, YamlDocument
from tver_pipeline.workspace.entries import unknown_column
from tver_pipeline.workspace.folders import is_safe_id
from tver_pipeline.workspace.schema import ComponentKeys, ListedComponent, ProjectFile, Stated

_YES_NO = {"yes": "true", "on": "true", "no": "false", "off": "false"}
# Where a component's keys stand, its own first.
Layers = Sequence[tuple[Path, ComponentKeys]]


def read_components(file: ProjectFile, document: YamlDocument) -> tuple[Component, ...]:
    """Raises DataError if a methodology is unknown. Any other fault is left in the document."""
    _judge_names(file, (), file.allometry, document)
    _judge_listed(file, document)
    listed = [(("components", place), each) for place, each in enumerate(file.components)]
    models: dict[str, Model] = {}  # like sites share one
    found = [_component(file, document, models, *each) for each in listed] or [_component(file, document, {}, (), None)]
    starts = sorted(each.start or date.min for each in file.components)
    components = tuple(replace(each, starts=starts) for each in found if each)
    if len(components) < len(found):
        raise DataError(*folded_together(document.findings))
    _judge_use(file, (), components, document)
    for (at, keys), component in zip(listed, components, strict=False):
        _judge_names(keys, at, component.keys.allometry, document)
        _judge_use(keys, at, [component], document)
    return components


def _judge_listed(file: ProjectFile, document: YamlDocument) -> None:
    seen, crediting = set(), file.crediting_period.window
    for place, each in enumerate(file.components):
        at = ("components", place)
        if not is_safe_id(each.id):
            document.fault(at, "unsafe-id", name=repr(each.id[:80]), kind=term("component"), limit=limits.ID_LENGTH)
        if each.id.casefold() in seen:
            document.fault(at, "component-twice", name=each.id)
        seen.add(each.id.casefold())
        if each.start and each.start > crediting.end:
            document.fault((*at, "start"), "component-starts-too-late", name=each.id, crediting=crediting)


def _component(
    file: ProjectFile, document: YamlDocument, models: dict[str, Model], at: Path, listed: ListedComponent | None
) -> Component | None:
    name, start = (listed.methodology, listed.start) if listed else (file.methodology, None)
    if (methodology := registry.find(name)) is None:
        document.fault((*at, "methodology"), "unknown-methodology", name=name, hint=did_you_mean(name, registry.NAMES))
        return None
    layers: Layers = [(at, listed), ((), file)] if listed else [((), file)]
    keys, crediting = _over(listed, file) if listed else file, file.crediting_period.window
    settings = Settings(
        _options(methodology, layers, document),
        frozenset(keys.parameters),
        frozenset(keys.absent),
        name,
        {name: PowerLaw(**law.model_dump()) for name, law in keys.allometry.items()},
    )
    model = models.get(alike := repr((name, settings))) or models.setdefault(alike, methodology.model(settings))
    stated = _stated(_in_use(model, file.gwp), layers, document)
    if model.needs_history and not keys.baseline_period:
        document.fault(at, "no-baseline-period", reason=model.needs_history)
    first_day = max(start or date.min, crediting.start)
    if keys.baseline_period and keys.baseline_period.end >= first_day:
        stands = next(path for path, each in layers if each.baseline_period)
        document.fault((*stands, "baseline_period"), "baseline-overlaps", start=first_day)
    if crediting.end > Window.years_from(crediting.start, methodology.term_years).end:
        document.fault(("crediting_period",), "term-too-long", years=methodology.term_years)
    settings = replace(settings, stated=frozenset(stated))
    return Component(
        listed.id if listed else "", keys, start, crediting, file.gwp, methodology, settings, model, stated
    )


def _over(own: ComponentKeys, shared: ComponentKeys) -> ComponentKeys:
    merged = {
        key: getattr(shared, key) | getattr(own, key)
        for key in ("options", "parameters", "allometry", "species", "confirmed")
    }
    tables = {*own.columns, *shared.columns}
    return own.model_copy(
        update=merged
        | {
            "baseline_period": own.baseline_period or shared.baseline_period,
            "absent": [*own.absent, *shared.absent],
            "files": own.files if "files" in own.model_fields_set else shared.files,
            "columns": {table: shared.columns.get(table, {}) | own.columns.get(table, {}) for table in sorted(tables)},
        }
    )


def _unknown(document: YamlDocument, path: Path, kind: str, name: str, known: Iterable[str]) -> None:
    names = list(known)
    key = "unknown-name/none" if not names else "unknown-name" if len(names) < 30 else "unknown-name/many"
    document.fault(path, key, kind=kind, name=name, hint=did_you_mean(name, names), choices=", ".join(names))


def _judge_names(file: ComponentKeys, at: Path, own_equations: Collection[str], document: YamlDocument) -> None:
    for place, name in enumerate(file.absent):
        if name not in SOURCES:
            _unknown(document, (*at, "absent", place), phrase("source of emissions"), name, SOURCES)
    for table, headers in file.columns.items():
        if table not in TABLES:
            _unknown(document, (*at, "columns", table), phrase("table"), table, TABLES)
            continue
        for column in headers.keys() - TABLES[table].headers.keys():
            document.fault((*at, "columns", table, column), "unknown-name", **unknown_column(column, TABLES[table]))
    for name in file.allometry.keys() & TREE_EQUATIONS.keys():
        document.fault((*at, "allometry", name), "name-taken", name=name)
    equations = [*TREE_EQUATIONS, *own_equations]
    for other, name in combinations(equations, 2) if file.allometry else ():
        if name != other and name.casefold() == other.casefold():
            document.fault((*at, "allometry", name), "names-differ-in-case", name=name, other=other)
    for name in (name for name in file.confirmed if name not in confirmable()):
        document.fault((*at, "confirmed", name), "unknown-name/rule", name=name, hint=did_you_mean(name, confirmable()))
    known = {*own_equations, *spellings(trees["equation"])}
    for species, equation in file.species.items():
        if not {equation, folded(equation)} & known:
            _unknown(document, (*at, "species", species), phrase("tree equation"), equation, equations)


def _judge_use(keys: ComponentKeys, at: Path, components: Sequence[Component], document: YamlDocument) -> None:
    """Some component that they hold for must know each option, and use each parameter."""
    methodologies = dict.fromkeys(each.methodology for each in components)
    options = {name: None for each in methodologies for name in each.options}
    for name in keys.options.keys() - options.keys():
        _unknown(document, (*at, "options", name), phrase("option"), name, options)
    in_use = {name: None for each in components if keys.parameters for name in _in_use(each.model, each.gwp)}
    for name in (name for name in keys.parameters if name not in in_use):
        models = (model for each in methodologies for _, model in each.variants())
        known = _by_any_name(parameter for model in models for parameter in model.tree.parameters.values())
        if name in known:
            document.fault((*at, "parameters", name), "parameter-unused", name=name)
        else:
            _unknown(document, (*at, "parameters", name), phrase("parameter"), name, {**known, **in_use})


def _options(methodology: Methodology, layers: Layers, document: YamlDocument) -> dict[str, Any]:
    """A faulty option is reported, and its usual choice stands in so that the rest can be judged."""
    chosen: dict[str, Any] = {}
    for name, option in methodology.options.items():
        chosen[name] = option.choices[0] if option.required else option.default
        if stated := [(at, keys.options[name]) for at, keys in layers if keys.options.get(name) is not None]:
            at, given = stated[0]
            chosen[name] = _choice(option, given, (*at, "options", name), document, chosen[name])
            if option.must_hold and option.must_hold not in chosen[name]:
                document.fault((*at, "options", name), "option-must-hold", name=name, choice=option.must_hold)
        elif option.required:
            document.fault(
                (*layers[0][0], "options"),
                "option-missing",
                name=name,
                meaning=term(option.meaning),
                choices=", ".join(option.choices),
            )
    return chosen


def _choice(option: Option, given: Any, path: Path, document: YamlDocument, usual: Any) -> Any:
    by_folded = {folded(choice): choice for choice in option.choices}
    picked = []
    for word in map(str, given if option.many and isinstance(given, list) else [given]):
        if (choice := by_folded.get(_YES_NO.get(word.lower(), folded(word)))) is None:
            _unknown(
                document,
                path,
                phrase("choice of {option}", option=option.name),
                word,
                option.choices,
            )
            return usual
        picked.append(choice)
    return tuple(choice for choice in option.choices if choice in picked) if option.many else picked[0]


def _by_any_name(parameters: Iterable[Parameter]) -> dict[str, Parameter]:
    return {name: parameter for parameter in parameters for name in (parameter.name, parameter.alias) if name}


def _in_use(model: Model, gwp: str) -> dict[str, Parameter]:
    return _by_any_name([*GWP_SETS[gwp], *model.tree.parameters.values()])


def _stated(in_use: Mapping[str, Parameter], layers: Layers, document: YamlDocument) -> dict[str, Stated]:
    stated: dict[str, Stated] = {}
    for at, keys in layers:
        own = set(stated)
        for name, given in keys.parameters.items():
            if (parameter := in_use.get(name)) is None or parameter.name in own:
                continue
            if parameter.name in stated:
                document.fault((*at, "parameters", name), "key-twice/parameter", name=parameter.name)
            stated[parameter.name] = given
            _judge_values(parameter, name, given, (*at, "parameters", name), document)
    return stated


def _judge_values(parameter: Parameter, name: str, given: Stated, path: Path, document: YamlDocument) -> None:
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
