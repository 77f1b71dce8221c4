"""Makes small invented projects, and runs them."""

import contextlib
import hashlib
import io
import json
import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import openpyxl
import yaml

from methodologies.messages.findings import DataError, Findings
from methodologies.sources import SOURCES
from methodologies.tables import TABLES
from tver_pipeline import calculate_project, cli
from tver_pipeline.build.drafts import STAGES, Draft
from tver_pipeline.build.plan import plan, retire_removed_projects
from tver_pipeline.build.portfolio import Portfolio
from tver_pipeline.ingest.one_file import OneFile
from tver_pipeline.warehouse.periods import StoredPeriod
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import Workspace
from tver_pipeline.workspace.periods import Selection

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "tests/fixtures"
WORKED = sorted(path.name for path in (FIXTURES / "worked").iterdir())
# Between them, these worked cases fill in every input table.
EVERY_TABLE = (  # noqa: SIM905
    "rice-measured rice-model rice-water-evidence renewable-grid-meters perennial-crops forestation-count "
    "peatland incineration swine-solids leak-repair-measured"
).split()
TVER = [sys.executable, "-m", "tver_pipeline"]
_PART_OF = {
    "baseline_growth": "baseline",
    "peat_losses": "project",
    "peat_leakage": "leakage",
    "project_leaks": "project",
}

# 100 and 200 MWh at 0.5 t/MWh, less 1,000 and 2,000 L of diesel at 36.42 MJ/L and 74.1 t/TJ (2.698722 t in 1,000 L).
SOLAR = {
    "crediting_period": {"start": "2023-01-01", "end": "2024-12-31"},
    "parameters": {"EF_elec": 0.5, "EF_EG": 0.5},
    "meters": "meter_id,measures,unit,kind|G1,electricity_generated,MWh,interval",
    "meter_logs": "meter_id,start,time,value|G1,2023-01-01,2023-12-31,100|G1,2024-01-01,2024-12-31,200",
    "fuel_invoices": "date,invoice_no,fuel,quantity,unit|2023-05-01,A1,diesel,1000,L|2024-05-01,A2,diesel,2000,L",
}
SOLAR_CREDITS = {"2023": 47, "2024": 94}


def write_project(workspace, methodology, project="p1", **given):
    """A keyword that names a table is its CSV, with | between rows; any other is a key of project.yaml.

    It credits 2024 unless told otherwise, and states as absent whatever it is given no records of.
    """
    folder = Path(workspace, "projects", project)
    (folder / "inputs").mkdir(parents=True, exist_ok=True)
    tables = {name: given.pop(name) for name in list(given) if name in TABLES}
    tables = {name: text for name, text in tables.items() if text is not None}
    for name, text in tables.items():
        (folder / f"inputs/{name}.csv").write_text(text.replace("|", "\n") + "\n", encoding="utf-8")
    absent = [
        name
        for name, source in SOURCES.items()
        if source.table.name not in tables
        or (source.rows and _PART_OF.get(name, name) not in tables[source.table.name])
    ]
    settings = {
        "methodology": methodology,
        "crediting_period": {"start": "2024-01-01", "end": "2024-12-31"},
        "monitoring_periods": "yearly",
        "absent": absent,
        **given,
    }
    settings["parameters"] = {
        name: (value if isinstance(value, dict) else {"value": value}) | {"source": "a test"}
        for name, value in settings.get("parameters", {}).items()
    }
    (folder / "project.yaml").write_text(
        yaml.safe_dump(settings, sort_keys=False, allow_unicode=True), encoding="utf-8"
    )
    return folder


def write_bundle(workspace, components, project="p1", **shared):
    """Each component is given as to `write_project`, by its id. `shared` are the keys at the top of project.yaml."""
    folder, listed = Path(workspace, "projects", project), []
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "inputs").mkdir(parents=True)
    for name, given in components.items():
        alone = write_project(Path(workspace, "alone"), **given)
        (alone / "inputs").rename(folder / "inputs" / name)
        listed.append({"id": name, **yaml.safe_load((alone / "project.yaml").read_bytes())})
        periods = {key: listed[-1].pop(key) for key in ("crediting_period", "monitoring_periods")}
    settings = yaml.safe_dump(periods | {"components": listed} | shared, sort_keys=False, allow_unicode=True)
    (folder / "project.yaml").write_text(settings, encoding="utf-8")
    return folder


def terms_of(workspace, methodology, **given):
    """Each term's value, summed over the vintages."""
    return calculate_project(write_project(workspace, methodology, **given)).terms.groupby("symbol").value.sum()


def findings_in(workspace, project="p1"):
    return Portfolio(Workspace(workspace), Selection()).calculate(project).findings


def copy_of(case, folder):
    shutil.copytree(FIXTURES / "worked" / case / "projects", folder / "projects")
    return folder


def expected_of(case):
    return json.loads((FIXTURES / "worked" / case / "expected.json").read_text(encoding="utf-8"))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8", newline="\r\n" if b"\r\n" in path.read_bytes() else "\n")


def rehash(package):
    manifest = json.loads((package / "datapackage.json").read_bytes())
    for resource in manifest["resources"]:
        resource["hash"] = "sha256:" + hashlib.sha256((package / resource["path"]).read_bytes()).hexdigest()
    (package / "datapackage.json").write_text(json.dumps(manifest))


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


def converted(path, ending):
    """The workbook as LibreOffice saves it in another format."""
    office = ["soffice", f"-env:UserInstallation={(path.parent / 'profile').as_uri()}", "--headless"]
    subprocess.run([*office, "--convert-to", ending, path.name], cwd=path.parent, check=True, capture_output=True)
    return path.with_suffix(f".{ending}")


def write_inputs(folder, files):
    """Each file under the project's inputs/, by its path there. In text, | stands between rows."""
    for name, content in files.items():
        (path := folder / "inputs" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.replace("|", "\n").encode())


def read(table, path, content=None, entry=None):
    """One file's rows, or None, and its findings by rule. `entry` is YAML, as for --as."""
    if entry is not None:
        (entry_file := path.with_name("entry.yaml")).write_text(entry, encoding="utf-8")
    if content is not None:
        path.write_bytes(content if isinstance(content, bytes) else content.replace("|", "\n").encode())
    try:
        rows = OneFile(path, entry and entry_file).rows(TABLES[table], findings := Findings())
    except DataError as error:
        rows, findings = None, error.findings
    return rows, {finding.rule: finding for finding in findings}


def stored(workspace, period, project="p1"):
    return StoredPeriod(Warehouse(Workspace(workspace)), project, period)


def stages(draft):
    """What the assets do after the snapshot, as a list of steps."""
    validations = [lambda table=table: draft.validate(table) for table in draft.engine.project.tables]
    figures = [lambda stage=stage: draft.calculate(stage) for stage in list(STAGES)[:-1]]
    return [*validations, draft.prepare, *figures, draft.publish]


def build(workspace, force=False):
    """Builds through the library, which is far quicker than through Dagster. Returns each period's outcome."""
    warehouse, outcomes = Warehouse(Workspace(workspace)), {}
    retire_removed_projects(warehouse)
    for project in warehouse.workspace.project_ids():
        for task in plan(warehouse, project, Selection(), force):
            outcomes[str(task.stored)] = task.state
            if task.state == "stale":
                try:
                    for step in stages(Draft.begin(task.stored)):
                        step()
                    outcomes[str(task.stored)] = "built"
                except DataError:
                    outcomes[str(task.stored)] = "failed"
    return outcomes


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def credits(self):
        return {result["period"]: result["credits"] for result in self.json}


def tver(*arguments):
    """Runs the command in this process."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", newline="", write_through=True) for _ in range(2))
    with (
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        mock.patch.object(sys, "argv", ["tver", *map(str, arguments)]),
        mock.patch.object(cli, "gc"),
        mock.patch.object(cli, "tune_the_process"),
    ):
        try:
            cli.main()
        except SystemExit as ended:
            return Ran(int(ended.code or 0), *(stream.buffer.getvalue().decode() for stream in (out, err)))
    raise AssertionError("the command did not exit")


def tver_process(*arguments, **options):
    done = subprocess.run([*TVER, *map(str, arguments)], capture_output=True, encoding="utf-8", check=False, **options)
    return Ran(done.returncode, done.stdout, done.stderr)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_for(condition, what, seconds=240):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.3)
    return found


@contextlib.contextmanager
def running_ui(workspace, *arguments, **environment):
    """Starts `tver ui`, and gives a function that asks its GraphQL endpoint."""
    port = free_port()

    def ask(query, **variables):
        body = json.dumps({"query": query, "variables": variables}).encode()
        request = urllib.request.Request(f"http://127.0.0.1:{port}/graphql", body, {"Content-Type": "application/json"})
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as answer:
            return json.load(answer)["data"]

    def is_up():
        assert server.poll() is None, "tver ui ended"
        with contextlib.suppress(OSError):
            return ask("{assetNodes {id}}")["assetNodes"]

    command = [*TVER, "ui", "--port", str(port), *arguments]
    with subprocess.Popen(command, cwd=workspace, env=os.environ | environment) as server:
        ask.server, ask.port = server, port
        try:
            wait_for(is_up, "the web server")
            yield ask
        finally:
            server.terminate()
            wait_for(lambda: not is_listening(port), "the web server to stop")
