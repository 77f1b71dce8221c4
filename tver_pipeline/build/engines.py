"""Opens the engine on a project in a workspace: to build it, or only to look at it."""

from pathlib import Path
from typing import Literal

from methodologies.core.window import today
from methodologies.revisions import TODAYS_RULES, Rules
from tver_pipeline.build.engine import STORED_TYPES, Engine
from tver_pipeline.build.stored_parser import StoredFile, StoredParser
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.warehouse.file_hashes import FileHashes
from tver_pipeline.warehouse.result_store import ResultStore
from tver_pipeline.warehouse.snapshots import Snapshot
from tver_pipeline.warehouse.store import Warehouse

# Why an engine was opened. One that is open to build also serves the other two purposes.
_Purpose = Literal["to build", "as built", "as it is"]
# A command asks about one project several times in a row, so the last engine is kept.
_last_opened: dict[tuple[object, _Purpose], Engine] = {}


def keep_files(warehouse: Warehouse, project: str) -> Snapshot:
    """Take a snapshot of the project's folder, and copy its new files into the warehouse."""
    return Snapshot.kept(ProjectFiles.of(warehouse.workspace.folder(project)), warehouse, project)


def engine_to_build(warehouse: Warehouse, project: str, snapshot: Snapshot) -> Engine:
    """It reads the warehouse's copies of the files, which no later edit can reach, and stores its results."""
    return _opened(warehouse, project, snapshot, TODAYS_RULES, "to build")


def engine_as_built(warehouse: Warehouse, project: str, snapshot: Snapshot, rules: Rules = TODAYS_RULES) -> Engine:
    """It reads the files of an earlier build, and stores nothing."""
    return _opened(warehouse, project, snapshot, rules, "as built")


def engine_as_it_is(warehouse: Warehouse, project: str, rules: Rules = TODAYS_RULES) -> Engine:
    """It reads the project's folder, uses what the warehouse already has, and stores nothing."""
    files = ProjectFiles.of(warehouse.workspace.folder(project))
    if not warehouse.project(project).is_dir():
        return Engine(project, files, rules)
    snapshot = Snapshot.of(files, FileHashes(warehouse, project))
    return _opened(warehouse, project, snapshot, rules, "as it is", files)


def forget_engines() -> None:
    _last_opened.clear()


def _opened(
    warehouse: Warehouse,
    project: str,
    snapshot: Snapshot,
    rules: Rules,
    purpose: _Purpose,
    files: ProjectFiles | None = None,
) -> Engine:
    """Without `files`, the engine reads the warehouse's copies of them."""
    identity = (warehouse.root.resolve(), project, snapshot.key, rules, today())
    engine = _last_opened.get((identity, "to build")) or _last_opened.get((identity, purpose))
    if engine and _is_still_valid(engine):
        return engine
    _last_opened.clear()
    store = ResultStore(warehouse, project, STORED_TYPES, can_write=purpose == "to build")
    parser = StoredParser(warehouse, project, store, snapshot.settings)
    engine = Engine(project, files or snapshot.files(warehouse), rules, parser, snapshot)
    _last_opened[identity, purpose] = engine
    return engine


def _is_still_valid(engine: Engine) -> bool:
    """Read what other processes have stored since. Return False if they removed a file that the engine uses."""
    parser = engine.stored_parser
    return parser is not None and parser.store.read_new_files() and parser.has_all_its_batches()


def batches_in_use(warehouse: Warehouse, project: str, kept_files: set[Path], *, merge: bool) -> set[Path]:
    """Name the batches that hold the newest parsing of each kept input file. With `merge`, drop older results."""
    store = ResultStore(warehouse, project, STORED_TYPES, can_write=merge)
    if merge:
        store.merge()
    files = [value for value in store.newest() if isinstance(value, StoredFile)]
    names = {file.parsed.batch for file in files if warehouse.evidence(file.sha256) in kept_files}
    return {warehouse.batch(project, name) for name in names}
