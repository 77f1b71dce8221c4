"""What `tver init` writes: a commented project.yaml, and a workbook to fill in."""

from collections.abc import Mapping
from pathlib import Path

from methodologies.core import Methodology, Model
from methodologies.core.table import Column, Table
from methodologies.messages.findings import refusal
from methodologies.tables import tables_of
from tver_pipeline.export.office.book import MOST_ROWS, Book
from tver_pipeline.ingest.component_files import root_of
from tver_pipeline.workspace.folders import SETTINGS_FILE
from tver_pipeline.workspace.template import settings_template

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
    (folder / SETTINGS_FILE).write_bytes(settings_template(folder.name, components))
    return list(workbooks.values())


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
