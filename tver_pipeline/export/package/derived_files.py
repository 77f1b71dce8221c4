"""What a package holds besides its originals: tables, results and documents. `verify` makes them again with this."""

import codecs
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path, PurePosixPath

import pandas as pd

from methodologies.tables import TABLES
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.export.csv_text import csv_blocks, dated_as_written
from tver_pipeline.export.package.manifest import REPORT, WORD_DRAFT, WORKBOOK
from tver_pipeline.figures import FIGURES, TONNES, Summary
from tver_pipeline.ledger.rule import COLUMNS, OUTCOME, Line
from tver_pipeline.warehouse.parquet import arrow_table, write_parquet

Progress = Callable[[float], None]  # told the share that is done
# A longer table is in Parquet alone: as CSV it would be twice the size of its originals, and no one would read it.
LONGEST_CSV = 250_000


def unwatched(_: float) -> None: ...


def write_derived(
    folder: Path,
    result: PeriodResult,
    lineage: pd.DataFrame,
    ledger: Sequence[Line],
    language: str,
    progress: Progress = unwatched,
) -> None:
    from tver_pipeline.export.report.content import Report
    from tver_pipeline.export.report.html import report_html
    from tver_pipeline.export.report.word import write_word_draft
    from tver_pipeline.export.workbook.calculation import write_workbook

    tables = list(_validated_tables(result))
    tables += ((name, rows, "") for name, rows in result_tables(result.summary(), ledger).items())
    for done, (name, rows, dated_by) in enumerate([*tables, ("results/lineage", lineage, "")]):
        write_table(folder / name, rows, dated_by)
        progress(0.2 * done / len(tables))
    write_workbook(result, folder / WORKBOOK, language, ledger, lambda share: progress(0.3 + 0.55 * share))
    report = Report(result, language, ledger)
    (folder / REPORT).write_bytes(report_html(report).encode())
    progress(0.95)
    write_word_draft(report, folder / WORD_DRAFT)


def write_table(stem: Path, rows: pd.DataFrame, dated_by: str = "") -> None:
    write_parquet(stem.with_name(f"{stem.name}.parquet"), arrow_table(rows))
    if len(rows) <= LONGEST_CSV:
        with stem.with_name(f"{stem.name}.csv").open("wb") as file:
            file.write(codecs.BOM_UTF8)  # without it, Excel garbles Thai
            file.writelines(csv_blocks(dated_as_written(rows, dated_by)))


def result_tables(summary: Summary, ledger: Sequence[Line]) -> dict[str, pd.DataFrame]:
    parts = [
        summary | {"year": vintage["year"], "component": part["id"]} | part
        for vintage in summary["vintages"]
        for part in vintage.get("components", ())
    ]
    components = pd.DataFrame(parts, columns=["project", "period", "year", "component", *TONNES])
    lines = pd.DataFrame([line.as_data() for line in ledger], columns=list(COLUMNS))
    return {
        **({"results/components": components} if parts else {}),
        "results/ledger": lines.astype(dict.fromkeys(("credits", "credits_now", *OUTCOME), float)),
        "results/period": pd.DataFrame([summary], columns=["project", "period", "start", "end", *FIGURES]),
        "results/vintages": pd.DataFrame(
            [summary | each for each in summary["vintages"]], columns=["project", "period", "year", *FIGURES]
        ),
    }


def _validated_tables(result: PeriodResult) -> Iterator[tuple[str, pd.DataFrame, str]]:
    for each in result.components:
        for name, rows in each.tables.items():
            yield PurePosixPath("tables", each.id, name).as_posix(), rows, TABLES[name].dated_by
