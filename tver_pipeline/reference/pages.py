"""Reference pages, generated from the declarations: for `tver methodologies NAME`, and for docs/reference."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, starmap
from pathlib import Path
from string import Formatter

from methodologies import registry
from methodologies.checks.logs import FAR
from methodologies.checks.series import Series
from methodologies.core import Methodology, Parameter
from methodologies.core.printing import number, printed
from methodologies.core.table import Column, Range, Table
from methodologies.core.units import UNITS, siblings
from methodologies.messages.rules import Rule, rules, threshold
from methodologies.tables import TABLES, tables_of
from tver_pipeline.ingest.layout.built_in import layouts

_GENERATED = "<!-- Generated from the code by `make docs`. -->"
STANDINGS = {
    "published": "read in the TGO, CDM or IPCC document named",
    "secondary": "read in someone else's copy of it",
    "unconfirmed": "in common use, but not checked against any document; a warning until project.yaml states it",
    "reconstructed": "not printed in the sources, so perhaps not TGO's; every result that uses it carries a warning",
    "required": "no default; project.yaml must state it once a record calls for it",
}


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def codes_of(methodology: Methodology) -> str:
    return f"{', '.join(methodology.codes)} {methodology.version}".strip() or "not legible in the source"


def methodology_page(methodology: Methodology) -> str:
    return "\n\n".join(_methodology_parts(methodology)) + "\n"


def _methodology_parts(methodology: Methodology) -> Iterator[str]:
    variants = list(methodology.variants())
    yield f"# {methodology.name}"
    yield f"{methodology.title}. {methodology.thai}"
    yield f"TGO code: {codes_of(methodology)}. Standing: **{methodology.standing}**. TGO has not endorsed this tool."
    usual = variants[0][1]
    others = dict.fromkeys(name for _, model in variants for name in model.tables if name not in usual.tables)
    yield "## Tables"
    yield f"Reads {_code(tables_of(usual))}" + (f"; with other options also {_code(others)}." if others else ".")
    yield f"Must account for {_code(source.name for source in usual.accounts_for)}: with records, or under `absent`."
    if methodology.options:
        yield "## Options"
        rows = []
        for option in methodology.options.values():
            default = f"[{', '.join(option.default or ())}]" if option.many else str(option.default or "")
            rows.append(
                (f"`{option.name}`", option.meaning, _code(option.choices), "required" if option.required else default)
            )
        yield _table(("Option", "Meaning", "Choices", "Default"), rows)
    yield "## Equations"
    yield "Σ and the statistics run over the rows under each row of the sheet named, or over all of the vintage's."
    seen: set[tuple[str, str]] = set()
    for label, model in variants:
        terms = [t for t in reversed(model.tree.equations.values()) if (t.symbol, printed(t.body)) not in seen]
        seen |= {(term.symbol, printed(term.body)) for term in terms}
        if terms and label:
            yield f"### {label[0].upper()}{label[1:]}" if label.startswith("with") else f"### With `{label}`"
        lines = [
            f"- **{term.symbol}**{f' ({term.unit})' if term.unit else ''}: {term.meaning}"
            + (f", for each row of `{term.sheet.name}`" if term.sheet else "")
            + (f" [{term.section}]" if term.section else "")
            + (f" ({term.standing})" if term.standing != "published" else "")
            + f"\\\n  `{printed(term.body)}`"
            for term in terms
        ]
        if lines:
            yield "\n".join(lines)
    yield "## Defaults"
    parameters = dict.fromkeys(_parameter_row(p) for _, model in variants for p in model.tree.parameters.values())
    yield _table(("Parameter", "Value", "Unit", "Range", "Meaning", "Standing", "Source"), parameters)
    yield "## Conditions"
    conditions = [f"- Crediting lasts at most {methodology.term_years} years. (tested)"]
    conditions += [
        f"- {c.text}{' (tested)' * c.tested}{' (unsure reading)' * c.unsure}" for c in methodology.conditions
    ]
    yield "\n".join(conditions)
    if methodology.conditions_missing:
        yield f"This list is incomplete. {methodology.conditions_missing}"
    if methodology.decisions:
        yield "## Departures and doubts"
        yield "\n".join(f"- {decision}" for decision in methodology.decisions)


def _parameter_row(p: Parameter) -> tuple[str, ...]:
    value = "" if p.default is None else number(p.default)
    return (
        f"`{p.alias or p.name}`" if p.alias and not p.name.startswith("GWP") else f"`{p.name}`",
        value,
        p.unit,
        f"{number(p.minimum)} to {number(p.maximum)}",
        p.meaning,
        p.standing.value,
        p.source,
    )


def _range(declared: Range) -> str:
    def between(bounds: tuple[float, float]) -> str:
        return " to ".join(f"{bound:,.10g}" for bound in bounds)

    among = "".join(f" for {' or '.join(codes)}" for codes in declared.where.values())
    possible = f", and possible from {between(declared.possible)}" if math.isfinite(declared.possible[1]) else ""
    return f"Usually{among} {between(declared.usual)}{possible}{declared.of}."


def _column_row(column: Column) -> tuple[str, ...]:
    notes = [column.meaning + "."]
    if column.codes:
        notes.append(
            ", ".join(f"`{code}`" + (f" ({others[0]})" if others else "") for code, others in column.codes.items())
            + "."
        )
    if column.unit in UNITS:
        notes.append(f"Also in {', '.join(unit for unit in siblings(column.unit) if unit != column.unit)}.")
    notes += map(_range, column.ranges)
    if column.default is not None:
        notes.append(f"Default: {column.default}.")
    return f"`{column.name}`", column.thai_heading, "yes" * column.required, " ".join(notes)


def _table_parts(table: Table) -> Iterator[str]:
    yield f"## {table.name}"
    yield f"{table.meaning}. ({table.thai})"
    yield _table(("Column", "Thai header", "Needed", "Meaning"), map(_column_row, table.columns))
    if table.key:
        yield f"No two rows may have the same {_code(table.key)}."
    for series in (series for series in table.series_tests if isinstance(series, Series)):
        among = f"the rows with its {_code(series.among)}" if series.among else "all rows"
        far = f"{series.far or threshold(FAR, 'times'):g} times {'above or below' if series.low else 'above'}"
        yield f"`{series.column}` is an outlier from {far} the middle of {among}."
    for reference in table.references:
        yield f"{_code(reference.columns)} must name a row of `{reference.parent.name}`."


def _rule_parts() -> Iterator[str]:
    yield "# Rules"
    yield (
        "Each finding prints its rule's name. An error stops the calculation, a warning asks for a look, and a note "
        "says how something was read. The tests of plausibility can be [answered](../corrections.md) by confirming "
        "what is true. Their thresholds are ours, not TGO's. [Ranges](tables.md) are with their tables."
    )
    for topic, own in groupby(rules().values(), lambda rule: rule.topic):
        yield f"## {topic}"
        yield _table(("Rule", "Severity", "Message", "What to do"), map(_rule_row, listed := list(own)))
        limits = [(f"`{r.name}`", name, f"{t.value:,g}", t.why) for r in listed for name, t in r.thresholds.items()]
        if limits:
            yield _table(("Rule", "Threshold", "Value", "Why"), limits)


def _rule_row(rule: Rule) -> tuple[str, ...]:
    def filled(template: str) -> str:
        def part(text: str, name: str | None, spec: str | None, _: object) -> str:
            known = rule.thresholds.get(name or "")
            return text + (format(known.value, spec or "") if known else f"‹{name}›" if name and name != "hint" else "")

        return "".join(starmap(part, Formatter().parse(template)))

    return f"`{rule.name}`", rule.severity, filled(rule.message), filled(rule.cure)


def _layout_parts() -> Iterator[str]:
    yield "# Built-in layouts and units"
    yield "## Layouts"
    yield "One that rests on a described layout was never tried on a real export: compare its total with the portal's."
    rows = []
    for layout in layouts().values():
        for form in layout.forms:
            value = form.entry.columns["value"]
            read = _code(value.headers) + (f", summed, in {value.unit}" if value.sum else "")
            meter = "; ".join(f"{name} {' or '.join(codes)}" for name, codes in form.meter.items())
            rows.append((f"`{layout.name}`", layout.title, layout.rests_on, _code(form.identified_by), read, meter))
    yield _table(("Name", "Export", "Rests on", "Known by its headers", "Reads", "For a meter with"), rows)
    yield "## Units"
    yield "Units of one kind are converted into each other. Their Thai names and usual spellings are understood too."
    kinds = {unit.family: siblings(name) for name, unit in UNITS.items() if siblings(name)[1:]}
    yield _table(("Kind", "Units"), ((kind, ", ".join(units)) for kind, units in kinds.items()))


def write_pages(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("*.md"):
        stale.unlink()
    for name, text in pages().items():
        (folder / name).write_bytes(text.encode())


def pages() -> dict[str, str]:
    """Each page of docs/reference, by its file's name."""
    every = [registry.named(name) for name in registry.NAMES]
    rows = ((f"[{m.name}]({m.name}.md)", m.title, codes_of(m), m.standing.value) for m in every)
    index = [
        "# Reference",
        "[Input tables](tables.md), [rules](rules.md), [layouts and units](layouts.md), and each methodology.",
        _table(("Name", "Title", "TGO code", "Standing"), rows),
        "Every default and equation has a standing:",
        _table(("Standing", "Meaning"), STANDINGS.items()),
    ]
    tables = [
        "# Input tables",
        "The Thai names are model-written translations.",
        *(p for t in TABLES.values() for p in _table_parts(t)),
    ]
    found = {"README.md": "\n\n".join(index) + "\n", "tables.md": "\n\n".join(tables) + "\n"}
    found["rules.md"] = "\n\n".join(_rule_parts()) + "\n"
    found["layouts.md"] = "\n\n".join(_layout_parts()) + "\n"
    found |= {f"{methodology.name}.md": methodology_page(methodology) for methodology in every}
    return {name: f"{_GENERATED}\n\n{text}" for name, text in found.items()}


if __name__ == "__main__":
    write_pages(Path("docs/reference"))
