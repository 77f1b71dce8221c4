"""`build`, `demo` and `ui`: the commands that run Dagster."""

import os
import shutil
import signal
import sys
import threading
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import tver_pipeline
from methodologies.messages.findings import DataError, Findings, in_one_line, refusal
from tver_pipeline.cli.options import (
    HERE,
    AsJson,
    FindingsFile,
    FirstYear,
    Folder,
    InLanguage,
    LastYear,
    Periods,
    Projects,
)
from tver_pipeline.cli.output import asked_language, language, print_results, print_table, say, with_progress
from tver_pipeline.cli.print_findings import tell
from tver_pipeline.figures import Summary
from tver_pipeline.processes import usable_cores
from tver_pipeline.workspace.folders import Workspace

if TYPE_CHECKING:
    from tver_pipeline.build.plan import Task
    from tver_pipeline.warehouse.store import Warehouse

STATES = ("built", "unchanged", "locked", "open", "failed")
_PERIODS_WORTH_A_PROCESS = 12  # it takes seconds to start


def build(
    folder: Folder = HERE,
    project: Projects = None,
    period: Periods = None,
    first: FirstYear = None,
    last: LastYear = None,
    force: Annotated[
        bool, typer.Option("--force", help="Also build what is up to date. Never a locked period.")
    ] = False,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs", "-j", min=1, help="How many processes; by default one for each core, if there is work for them."
        ),
    ] = None,
    as_json: AsJson = False,
    findings: FindingsFile = None,
    lang: InLanguage = None,
) -> None:
    """Run the Dagster assets for every ended period that is not up to date."""
    from tver_pipeline.build.ledgers import published
    from tver_pipeline.build.lock_conflicts import holders_of
    from tver_pipeline.build.plan import errors_outside_builds, plan, retire_removed_projects
    from tver_pipeline.build.staleness import double_counted, found_since
    from tver_pipeline.warehouse.leases import in_use
    from tver_pipeline.warehouse.store import Warehouse
    from tver_pipeline.workspace.periods import Selection

    warehouse, selection = Warehouse(Workspace(folder.resolve())), Selection(tuple(period or ()), first, last)
    ids, tasks = warehouse.workspace.chosen(project), []
    found: defaultdict[str, Findings] = defaultdict(Findings)
    with _ending_at_ctrl_c(), in_use(warehouse):
        for each in with_progress(ids, len(ids), "Comparing"):
            try:
                tasks += plan(warehouse, each, selection, force)
            except DataError as error:
                found[each] += error.findings
        unreadable = list(found)
        if not unreadable and not (first or last):
            selection.require_named([task.stored.id for task in tasks] or _period_ids(warehouse, ids))
        found[""] += (removed := retire_removed_projects(warehouse))
        tasks = _run(warehouse, tasks, jobs, found, has_removed=bool(removed))

    results: list[Summary] = []
    unlocked = []
    standing = {str(task.stored) for task in tasks if task.state in ("built", "unchanged", "locked")}
    for task in tasks:
        found[task.stored.project] += task.findings
    for each in (each for each in ids if each not in unreadable):
        stored, warnings = published(warehouse, each)
        own = [(made, summary) for made, summary in stored if str(made.period) in standing]
        unlocked += [made for made, summary in own if not summary["locked"]]
        results += [summary for _, summary in own]
        found[each] += [*warnings, *found_since([made for made, _ in own]), *errors_outside_builds(warehouse, each)]
    for held in holders_of(warehouse, unlocked):
        found[held.build.period.project].append(held.why)
    for each, shared in double_counted(warehouse).items():
        found[each] += shared if each in ids else []
    has_errors = tell(found, findings, warehouse.workspace)
    print_results(results, as_json=as_json)
    _print_states(tasks, unreadable, aside=as_json)
    raise typer.Exit(has_errors)


def _period_ids(warehouse: "Warehouse", projects: list[str]) -> list[str]:
    from tver_pipeline.warehouse.periods import periods_of

    return [period.id for project in projects for period in periods_of(warehouse, project)]


@contextmanager
def _ending_at_ctrl_c() -> Iterator[None]:
    """At once, as if killed, which the warehouse is made for. An exception could be caught on its way out."""

    def end(*_: object) -> None:
        os.write(2, b"\nInterrupted. What was built stands; build again to go on.\n")
        os._exit(130)

    is_ours = (
        threading.current_thread() is threading.main_thread() and signal.getsignal(signal.SIGINT) != signal.SIG_IGN
    )
    before = signal.signal(signal.SIGINT, end) if is_ours else None
    try:
        yield
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, before)


def _prefer_our_assets() -> None:
    """A team's own assets.py may come first on the path."""
    root, found = Path(tver_pipeline.__file__).parents[1], find_spec("assets")
    if not found or Path(found.origin or "").parent != root / "assets":
        sys.path.insert(0, str(root))


def _run(
    warehouse: "Warehouse",
    tasks: list["Task"],
    jobs: int | None,
    found: defaultdict[str, Findings],
    *,
    has_removed: bool,
) -> list["Task"]:
    """With nothing to build, and nothing that its UI would show wrongly, Dagster is not even loaded."""
    from tver_pipeline.build.ledgers import all_published
    from tver_pipeline.warehouse.catalog import refresh

    stale, home = [task for task in tasks if task.state == "stale"], warehouse.workspace.dagster_home
    is_misshown = has_removed or any(task.has_recovered for task in tasks) or any(home.glob("processes/*"))
    is_unshown = not home.exists() and any(task.state in ("unchanged", "locked") for task in tasks)
    try:
        if not (stale or is_unshown or (is_misshown and home.exists())):
            refresh(warehouse, all_published)
            return tasks
        _prefer_our_assets()
        from assets.runtime.backfill import build_all, build_catalog

        workers = max(min(jobs, len(stale)) if jobs else min(usable_cores(), len(stale) // _PERIODS_WORTH_A_PROCESS), 1)
        ended = with_progress(build_all(warehouse, tasks, workers), len(stale), "Building")
        outcomes = {task.stored: task for task in ended}
        tasks = [outcomes.get(task.stored, task) for task in tasks]
        reason = build_catalog(warehouse)
    except DataError:
        raise
    except Exception as error:  # such as a full disk under Dagster's own storage
        reason = in_one_line(error)
        if any(task.state == "stale" for task in tasks):
            raise refusal("build-stopped", reason=reason) from None
    if reason:
        found[""].add("catalog-behind", reason=reason)
    return tasks


def _print_states(tasks: list["Task"], unreadable: list[str], *, aside: bool) -> None:
    rows = []
    for state in STATES:
        names = [str(task.stored) for task in tasks if task.state == state] + (unreadable if state == "failed" else [])
        rows.append((state, len(names), ", ".join(names[:5]) + (", …" if names[5:] else "")))
    if aside:
        say(", ".join(f"{count} {state}" for state, count, _ in rows), aside=True)
    else:
        say("")
        print_table(("Outcome", "Periods", "Which"), rows)


def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", file_okay=False, help="Where to put it.")] = Path("demo"),
    lang: InLanguage = None,
) -> None:
    """Copy the example workspace (invented records), build it, and write its reports."""
    from tver_pipeline.build.ledgers import published
    from tver_pipeline.export.package.exporting import export, project_language, usual_folder
    from tver_pipeline.export.package.manifest import REPORT
    from tver_pipeline.warehouse.store import Warehouse

    package = Path(tver_pipeline.__file__).parent
    example = Workspace(package / "example" if (package / "example").is_dir() else package.parent / "data")
    workspace = Workspace(folder)
    if set(workspace.project_ids()) - set(example.project_ids()):
        raise refusal("wrong-call/demo-folder", folder=folder)
    for project in (each for each in example.project_ids() if not workspace.folder(each).exists()):
        shutil.copytree(example.folder(project), workspace.folder(project), copy_function=shutil.copyfile)
    try:
        build(folder)
    except typer.Exit as ended:
        if ended.exit_code:
            raise
    latest = [published(Warehouse(workspace), project).results[-1][0] for project in workspace.project_ids()]
    for made in with_progress(latest, len(latest), "Exporting"):
        export(made, usual_folder(made.period), asked_language.get() or project_language(made) or language.get())
    say("\nThe records are invented. Each project's latest report, with its workbook beside it:")
    for made in latest:
        say(f"  {usual_folder(made.period) / REPORT}")
    say(f"\nNext: tver explain {latest[-1].period.project} {latest[-1].period.id} -w {folder}")


def ui(
    folder: Folder = HERE,
    port: Annotated[int, typer.Option(min=1, max=65535, help="On loopback.")] = 3000,
    definitions: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE.py", exists=True, dir_okay=False, help="Your own Dagster definitions, to load with ours."
        ),
    ] = None,
    lang: InLanguage = None,
) -> None:
    """Start Dagster's web UI, with the sensor and the schedule, on this workspace."""
    _prefer_our_assets()
    from assets.runtime.ui import serve
    from tver_pipeline.warehouse.store import Warehouse

    workspace = Warehouse(Workspace(folder)).workspace
    workspace.chosen()
    raise typer.Exit(
        serve(workspace, port, definitions, lambda address: say(f"Starting at {address} . Ctrl+C stops it."))
    )
