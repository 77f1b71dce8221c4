"""What `tver init` writes: a commented project.yaml, and a workbook to fill in."""

import textwrap
from collections.abc import Iterator, Mapping
from pathlib import Path

from methodologies.core import Methodology, Model, Window
from methodologies.core.table import Column, Table
from methodologies.core.window import today
from methodologies.findings import refusal
from methodologies.tables import tables_of
from tver_pipeline.ingest.component_files import root_of
from tver_pipeline.office.book import MOST_ROWS, Book
from tver_pipeline.workspace.folders import SETTINGS_FILE

WORKBOOK = "records.xlsx"
ADVISED = ("capacity", "technology")  # they show faults that no other record can
_RICE_ONLY = ("season", "scenario", "kg_per_rai")


def write_template(folder: Path, components: Mapping[str, Methodology]) -> list[Path]:
    """By id; the one of a project with `methodology` has none. Returns the workbooks."""
    workbooks = {name: folder / root_of(name) / WORKBOOK for name in components}
    if any(path.exists() for path in (folder / SETTINGS_FILE, *workbooks.values())):
        raise refusal("project-exists", project=folder.name)
    for name, path in workbooks.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        _workbook(path, list(components[name].variants()))
    (folder / SETTINGS_FILE).write_bytes("\n".join(_settings(folder.name, components)).encode() + b"\n")
    return list(workbooks.values())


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


def _columns(table: Table, is_rice: bool) -> list[Column]:
    unwanted = ("span_end",) if table.name != "fertilizer_logs" else ("date",) if is_rice else _RICE_ONLY
    return [column for column in table.columns if column.name not in unwanted]


def _need(column: Column) -> str:
    return "yes" if column.required else "advised" if column.name in ADVISED else ""


def _workbook(path: Path, variants: list[tuple[str, Model]]) -> None:
    tables: dict[str, tuple[Table, str]] = {}
    for label, model in variants:
        tables |= {
            name: (table, label)
            for name, table in (model.tables | tables_of(model)).items()
            if name not in tables and not table.is_map
        }
    guide: list[tuple[str, ...]] = []
    codes: list[tuple[str, ...]] = []
    with Book(path) as book:
        guide_sheet = book.sheet(
            "Guide", [("Sheet", "Column", "หัวคอลัมน์", "Unit", "Needed", "Meaning")], [20, 26, 32, 14, 9, 90]
        )
        for name, (table, label) in tables.items():
            columns = _columns(table, "field_seasons" in tables)
            guide.append((name, "", table.thai, "", "", table.meaning + (f". Only with {label}" if label else "")))
            sheet = book.sheet(name, [[f"{column.name}\n{column.thai_heading}" for column in columns]], [])
            sheet.set_row(0, 48)
            for place, column in enumerate(columns):
                guide.append(("", column.name, column.thai_heading, column.unit, _need(column), column.meaning))
                # As text, Excel leaves 007 and 16-20-0 alone.
                style = {"text": "text", "code": "text", "number": "plain"}.get(column.kind, column.kind)
                sheet.set_column(
                    place, place, max(18, len(column.name) + 3), book.styles["text" if column.unit == "rai" else style]
                )
                help_text = {"input_title": column.name[:32], "input_message": column.meaning[:255], "validate": "any"}
                if column.codes:
                    listed = f"=Codes!$B${len(codes) + 2}:$B${len(codes) + 1 + len(column.codes)}"
                    help_text |= {"validate": "list", "source": listed, "error_type": "warning"}
                    codes += [
                        (f"{name}.{column.name}", code, ", ".join(others)) for code, others in column.codes.items()
                    ]
                sheet.data_validation(1, place, MOST_ROWS - 1, place, help_text)
        book.write(guide_sheet, 1, guide, ["plain"] * 6)
        book.write(book.sheet("Codes", [("Column", "Code", "Also understood")], [34, 24, 70]), 1, codes, ["plain"] * 3)
