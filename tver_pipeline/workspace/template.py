"""The commented project.yaml that `tver init` writes."""

import textwrap
from collections.abc import Iterator, Mapping

from methodologies.core import Methodology, Window
from methodologies.core.window import today


def settings_template(project: str, components: Mapping[str, Methodology]) -> bytes:
    return "\n".join(_settings(project, components)).encode() + b"\n"


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _comment(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(text, 110, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}# ")


def _settings(project: str, components: Mapping[str, Methodology]) -> Iterator[str]:
    first = today().replace(year=today().year - 1, month=1, day=1)
    crediting = Window.years_from(first, min(each.term_years for each in components.values()))
    yield f"name: {_quoted(project)}"
    yield "# TGO's number, once it is registered. Under one number, no days are locked twice.\n# registration:"
    yield "\n# Put in the registered dates. Both days are included, and a Buddhist year is understood."
    yield f"crediting_period: {{start: {crediting.start}, end: {crediting.end}}}"
    yield "# yearly, quarterly or monthly; or a list, with a line for each like this:"
    yield f"#   - {{id: MP1, start: {first}, end: {first.year}-12-31}}"
    yield "monitoring_periods: yearly"
    yield "\n# The language of its reports: th or en.\n# language: th"
    yield "\n# AR5 (methane 28, nitrous oxide 265) or AR4 (25, 298).\ngwp: AR5"
    yield "\n# Fill in the net, in tCO2e, that the PDD expects in a whole year (or by_year: {2024: 1, 2025: 2})."
    yield "# A wrong unit in every row looks like a larger project, and only this can show it."
    yield "# estimate: {value: , source: }"
    if "" in components:
        yield from _component(components[""], first.year)
        return
    yield "\n# A parameter that stands here holds for each component that uses it. A component's own come first."
    yield "parameters:"
    yield "\n# The records of each are in inputs/ID/. One that joins later has its first day as `start`."
    yield "components:"
    for name, methodology in components.items():
        yield f"\n  - id: {_quoted(name)}"
        yield textwrap.indent("\n".join(_component(methodology, first.year)).lstrip(), "    ")


def _component(methodology: Methodology, year: int) -> Iterator[str]:
    models = [model for _, model in methodology.variants()]
    yield ""
    yield from _comment(f"{methodology.title}. {', '.join(methodology.codes)} {methodology.version}")
    yield from _comment(methodology.thai)
    yield f"methodology: {methodology.name}"
    if models[0].needs_history:
        yield f"# Needed, since {models[0].needs_history}."
        yield f"baseline_period: {{start: {year - 3}-01-01, end: {year - 1}-12-31}}"
    if methodology.options:
        yield "\noptions:"
    for option in methodology.options.values():
        need = "REQUIRED. " if option.required else ""
        yield from _comment(f"{need}{option.meaning}: {', '.join(option.choices)}.", "  ")
        value = f"[{', '.join(option.default or ())}]" if option.many and option.default is not None else option.default
        example = "[]" if option.many else option.choices[0]
        yield f"  {option.name}: {value}" if value else f"  # {option.name}: {example}"
    yield "\n# State each of these that your records call for. For one that changes, write by_year: {2024: 1, 2025: 2}."
    yield f"# Any default can be overridden here too: `tver methodologies {methodology.name}` lists them."
    yield "parameters:"
    required = {p.name: p for model in models for p in model.tree.parameters.values() if p.default is None}
    for name, parameter in required.items():
        if not name.startswith("SFC_BL.") or name == "SFC_BL.diesel":
            unit = f" ({parameter.unit})" if parameter.unit else ""
            yield from _comment(f"{parameter.meaning}{unit}. {parameter.source}.", "  ")
            yield f"  # {name}: {{value: , source: }}"
    sources = dict.fromkeys(source.name for model in models for source in model.accounts_for)
    yield "\n# Missing records are never read as zero. List here each of these that the project does not have:"
    yield from _comment(", ".join(sources))
    yield "absent: []"
    yield "\n# A file in a layout of its own needs no editing: `tver read TABLE FILE --suggest` proposes its entry."
    yield "# files:\n#   - {path: card/*.xlsx, table: fuel_invoices, columns: {quantity: Qty delivered}}"
