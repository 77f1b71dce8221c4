"""`results`, `query` and `explain`, which read the warehouse."""

from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from methodologies.messages.findings import Finding, finding, refusal
from tver_pipeline.cli.options import (
    HERE,
    AsJson,
    FirstYear,
    Folder,
    InLanguage,
    LastYear,
    Periods,
    Projects,
)
from tver_pipeline.cli.output import Number, print_csv, print_json, print_results, print_table, say
from tver_pipeline.cli.print_findings import tell
from tver_pipeline.workspace.folders import Workspace

if TYPE_CHECKING:
    from tver_pipeline.calculate.results import PeriodResult
    from tver_pipeline.warehouse.periods import Build, StoredPeriod
    from tver_pipeline.warehouse.store import Warehouse

ROWS_SHOWN = 1000


def built_warehouse(folder: Path) -> "Warehouse":
    from tver_pipeline.warehouse.store import Warehouse

    if not (warehouse := Warehouse(Workspace(folder))).project_ids():
        raise refusal("not-built/workspace", folder=folder.resolve())
    return warehouse


def stored_period(folder: Path, project: str, period: str) -> "StoredPeriod":
    from tver_pipeline.warehouse.periods import StoredPeriod
    from tver_pipeline.warehouse.store import Warehouse

    warehouse = Warehouse(Workspace(folder))
    if (project := warehouse.workspace.id_of(project)) not in warehouse.project_ids():
        warehouse.workspace.chosen([project])
    return StoredPeriod(warehouse, project, period)


def staleness(builds: list["Build"]) -> dict[str, Finding]:
    """A warning for each of one project's builds that no longer matches its files, by period."""
    from tver_pipeline.build.staleness import changed_since_built, drift

    periods = {build.period.id: build.period for build in builds}
    changed = changed_since_built(builds[0].period.warehouse, builds[0].period.project, builds) if builds else set()
    return {
        name: drift(periods[name]) if periods[name].lock() else finding("out-of-date", period=periods[name])
        for name in sorted(changed)
    }


def told_beside(build: "Build", *, is_current: bool) -> list[Finding]:
    from tver_pipeline.build.staleness import found_since

    return [*(staleness([build]).values() if is_current else ()), *found_since([build])]


def calculated_now(stored: "StoredPeriod", *, lenient: bool = False) -> "PeriodResult":
    from methodologies.revisions import Rules
    from tver_pipeline.build.engines import engine_as_it_is

    engine = engine_as_it_is(stored.warehouse, stored.project, Rules(lenient=lenient))
    return engine.result(engine.project.period(stored.id))


def results(
    folder: Folder = HERE,
    project: Projects = None,
    period: Periods = None,
    first: FirstYear = None,
    last: LastYear = None,
    as_json: AsJson = False,
    lang: InLanguage = None,
) -> None:
    """Show the stored results and the ledger, and which are out of date."""
    from tver_pipeline.build.ledgers import published
    from tver_pipeline.build.staleness import found_since
    from tver_pipeline.warehouse.periods import periods_of
    from tver_pipeline.workspace.periods import Period, Selection

    warehouse, selection = built_warehouse(folder), Selection(tuple(period or ()), first, last)
    project = list(map(warehouse.workspace.id_of, project or ()))
    if unknown := [each for each in project if each not in warehouse.project_ids()]:
        warehouse.workspace.chosen(unknown)
    ids = [each for each in warehouse.project_ids() if not project or each in project]
    selection.require_named([stored.id for each in ids for stored in periods_of(warehouse, each)])
    shown, warnings = [], {}
    for each in ids:
        stored, of_ledger = published(warehouse, each)
        chosen = [
            (build, summary) for build, summary in stored if selection.holds(Period(build.period.id, build.window))
        ]
        stale = staleness([build for build, _ in chosen])
        warnings[each] = [*stale.values(), *of_ledger, *found_since([build for build, _ in chosen])]
        for _, summary in chosen:
            changed = summary["period"] in stale
            shown.append(
                summary | {"out_of_date": changed and not summary["locked"], "drift": changed and summary["locked"]}
            )
    tell(warnings)
    if not shown:
        say("No such period has a stored result. Run `tver build`.", aside=True)
    print_results(shown, as_json=as_json)


def query(
    sql: Annotated[str, typer.Argument(metavar="SQL", help='Try "show tables".')],
    folder: Folder = HERE,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print every row as CSV.")] = False,
    as_json: AsJson = False,
    lang: InLanguage = None,
) -> None:
    """Run SQL on tver.duckdb, read-only."""
    import duckdb

    from tver_pipeline.build.ledgers import all_published
    from tver_pipeline.warehouse.catalog import connect

    with connect(built_warehouse(folder), all_published) as connection:
        try:
            answer = connection.execute(sql)
            names = [column[0] for column in answer.description or ()]
            if as_csv:
                from tver_pipeline.export.csv_text import csv_lines

                print_csv(csv_lines(chain([names], iter(answer.fetchone, None))))
            elif as_json:
                print_json([dict(zip(names, row, strict=True)) for row in answer.fetchall()])
            else:
                rows = answer.fetchmany(ROWS_SHOWN + 1)
                cells = [
                    [Number(f"{c:.12g}" if type(c) is float else c) if type(c) in (int, float) else c for c in row]
                    for row in rows
                ]
                print_table(names, cells[:ROWS_SHOWN])
                if rows[ROWS_SHOWN:]:
                    say(f"These are the first {ROWS_SHOWN:,} rows; --csv prints all.", aside=True)
        except duckdb.Error as error:
            raise refusal("wrong-call/sql", reason=error) from None
