"""`results`, `query` and `explain`, which read the warehouse."""

import sys
from collections.abc import Collection, Iterator
from dataclasses import asdict
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from methodologies.findings import Finding, Place, finding, refusal
from tver_pipeline.cli.options import (
    HERE,
    AsJson,
    BuildId,
    FirstYear,
    Folder,
    InLanguage,
    LastYear,
    PeriodId,
    Periods,
    ProjectId,
    Projects,
)
from tver_pipeline.cli.output import Number, print_json, print_results, print_table, say
from tver_pipeline.cli.telling import tell
from tver_pipeline.workspace.folders import Workspace

if TYPE_CHECKING:
    from tver_pipeline.calculate.results import PeriodResult
    from tver_pipeline.export.explanation import Term
    from tver_pipeline.warehouse.periods import Build, StoredPeriod
    from tver_pipeline.warehouse.store import Warehouse

ROWS_SHOWN = 1000


def _built(folder: Path) -> "Warehouse":
    from tver_pipeline.warehouse.store import Warehouse

    if not (warehouse := Warehouse(Workspace(folder))).project_ids():
        raise refusal("not-built/workspace", folder=folder.resolve())
    return warehouse


def stored_period(folder: Path, project: str, period: str) -> "StoredPeriod":
    from tver_pipeline.warehouse.periods import StoredPeriod
    from tver_pipeline.warehouse.store import Warehouse

    warehouse = Warehouse(Workspace(folder))
    if project not in warehouse.project_ids():
        warehouse.workspace.chosen([project])
    return StoredPeriod(warehouse, project, period)


def staleness(builds: list["Build"]) -> dict[str, Finding]:
    """A warning for each of one project's builds that no longer matches its files, by period."""
    from tver_pipeline.warehouse.plan import changed_since_built, drift

    periods = {build.period.id: build.period for build in builds}
    changed = changed_since_built(builds[0].period.warehouse, builds[0].period.project, builds) if builds else set()
    return {
        name: drift(periods[name]) if periods[name].lock() else finding("out-of-date", period=periods[name])
        for name in sorted(changed)
    }


def told_beside(build: "Build", *, is_current: bool) -> list[Finding]:
    from tver_pipeline.warehouse.plan import found_since

    return [*(staleness([build]).values() if is_current else ()), *found_since([build])]


def calculated_now(stored: "StoredPeriod", tolerated: Collection[str] = ()) -> "PeriodResult":
    from tver_pipeline.calculate.calculation import Calculation
    from tver_pipeline.ingest.input_files import ProjectFiles

    calculation = Calculation(
        stored.project, ProjectFiles.of(stored.warehouse.workspace.folder(stored.project)), tolerated
    )
    return calculation.result(calculation.project.period(stored.id))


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
    from tver_pipeline.warehouse.periods import periods_of, published
    from tver_pipeline.warehouse.plan import found_since
    from tver_pipeline.workspace.periods import Period, Selection

    warehouse, selection = _built(folder), Selection(tuple(period or ()), first, last)
    if unknown := [each for each in project or () if each not in warehouse.project_ids()]:
        warehouse.workspace.chosen(unknown)
    ids = [each for each in warehouse.project_ids() if not project or each in project]
    selection.require_named([stored.id for each in ids for stored in periods_of(warehouse, each)])
    shown, warnings = [], {}
    for each in ids:
        chosen = [
            (build, summary)
            for build, summary in published(warehouse, each)
            if selection.holds(Period(build.period.id, build.window))
        ]
        stale = staleness([build for build, _ in chosen])
        warnings[each] = [*stale.values(), *found_since([build for build, _ in chosen])]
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

    from tver_pipeline.warehouse.catalog import connect

    with connect(_built(folder)) as connection:
        try:
            answer = connection.execute(sql)
            names = [column[0] for column in answer.description or ()]
            if as_csv:
                from tver_pipeline.export.csv_text import write_rows

                write_rows(sys.stdout, chain([names], iter(answer.fetchone, None)))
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


def explain(
    project: ProjectId,
    period: PeriodId,
    symbol: Annotated[str, typer.Argument(metavar="[SYMBOL]", help="A figure, a term or a parameter.")] = "credits",
    folder: Folder = HERE,
    only: Annotated[
        str | None,
        typer.Option(
            "--only",
            "--field",
            "--plot",
            "--meter",
            metavar="ID",
            help="Narrow it to one field, plot, meter or invoice.",
        ),
    ] = None,
    year: Annotated[int | None, typer.Option(help="One vintage.")] = None,
    depth: Annotated[int | None, typer.Option(min=0, help="How many levels of terms to show.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Work through every row, not the first three.")] = False,
    build: BuildId = None,
    as_json: AsJson = False,
    lang: InLanguage = None,
) -> None:
    """Take a figure apart, down to its equations, parameters and source rows."""
    from tver_pipeline.export.explanation import Explainer
    from tver_pipeline.notation.dates import common_year
    from tver_pipeline.warehouse.drafts import result_of

    stored = stored_period(folder, project, period)
    if build or stored.current():
        result = result_of(stored.require(build))
        tell({project: told_beside(stored.require(build), is_current=not build)})
    else:
        result = calculated_now(stored)
        say(f"{stored} has not been built, so this is calculated from the files as they are.", aside=True)
    vintages = [vintage for vintage in result.vintages if year is None or vintage.year == common_year(year)]
    if not vintages:
        raise refusal("wrong-call/vintage", period=stored, year=year, window=result.period.window)
    explainers = [Explainer(result, vintage, only, None if every else 3, all_rows=as_json) for vintage in vintages]
    if symbol in result.tree.parameters:
        parameters = [{"year": each.vintage.year, **each.parameter(symbol)} for each in explainers]
        print_json(parameters) if as_json else say("\n".join(f"{p['year']}: {_parameter_line(p)}" for p in parameters))
        return
    terms = {each.vintage.year: term for each in explainers if (term := each.explain(symbol))}
    if not terms:
        raise refusal("unknown-subject", symbol=symbol, subject=only)
    if as_json:
        about = {"project": project, "period": period, "corrections": result.corrections}
        print_json([{**about, "year": each, **asdict(term)} for each, term in terms.items()])
        return
    for each, term in terms.items():
        say(
            f"{stored}, vintage {each}"
            + (f". Rows are those of {only}; totals are the whole project's." if only else "")
        )
        say("\n".join(_lines(term, depth)) + "\n")
    for line in _corrections(result):
        say(line)


def _corrections(result: "PeriodResult") -> Iterator[str]:
    for each in result.corrections:
        change = f"{each['column']} {each['was'] or '(empty)'}" + (f" -> {each['now']}" if each["now"] else "")
        effect = (
            "no figure without it" if each["net"] is None else f"{each['credits']:+,} credits, net {each['net']:+,.3f}"
        )
        rows = Place(f"{each['file']}:{each['row']}", sheet=each["sheet"])
        why = f"{each['by']}: {each['reason']}"
        yield f"correction {each['place']}: {each['action']} {rows}, {change}: {effect} [{why}]"
    for rule, reason in result.about.get("confirmed", {}).items():
        yield f"confirmed {rule}: {reason}"


def _parameter_line(p: dict[str, Any]) -> str:
    from tver_pipeline.export.explanation import shown

    value = "(not given)" if p["value"] is None else f"{shown(p['value'])} {p['unit']}".strip()
    standing = f"overrides {shown(p['default'])}" if p["overridden"] else p["standing"]
    return f"{p['name']} = {value}  [{standing}: {p['source']}]"


def _lines(term: "Term", depth: int | None) -> Iterator[str]:
    from tver_pipeline.export.explanation import shown

    value = f" = {shown(term.value)} {term.unit}" if term.value is not None else ""
    value = value.rstrip() or f" ({', '.join(filter(None, [term.unit, f'rows: {term.count:,}']))})"
    notes = "; ".join(
        filter(None, [term.section and f"see {term.section}", "" if term.standing == "published" else term.standing])
    )
    yield (term.symbol + value + f": {term.meaning}" + (f" [{notes}]" if notes else "") + " (above)" * term.above)
    if term.above:
        return
    parts = term.terms if depth != 0 else []
    details = [f"= {term.equation}"]
    for worked in term.worked:
        if term.value is None:
            value = "(none)" if worked.value is None else shown(worked.value)
            sum_up = "" if worked.numbers == value else f"{worked.numbers} = "
            details.append(f"{worked.subject}: {sum_up}{value}  {'; '.join(worked.rows)}".rstrip())
        elif worked.numbers not in (shown(term.value), term.equation):
            details.append(f"= {worked.numbers}")
    if term.count > len(term.worked):
        details.append(f"and {term.count - len(term.worked):,} more")
    details += [*map(_parameter_line, term.parameters), *(f"rows: {line}" for line in term.rows)]
    yield from (f"{'│' if parts else ' '}  {line}" for line in details)
    for part in parts:
        first, *rest = _lines(part, depth and depth - 1)
        yield ("└─ " if part is parts[-1] else "├─ ") + first
        yield from (("   " if part is parts[-1] else "│  ") + line for line in rest)
