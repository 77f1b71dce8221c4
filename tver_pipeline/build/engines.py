"""Opens the engine on a project in a workspace: to build it, or only to look at it."""

from pathlib import Path

from methodologies.core.window import today
from methodologies.revisions import TODAYS_RULES, Rules
from tver_pipeline.build.engine import STORED_TYPES, Engine
from tver_pipeline.build.stored_parser import StoredFile, StoredParser
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.warehouse.file_hashes import FileHashes
from tver_pipeline.warehouse.result_store import ResultStore
from tver_pipeline.warehouse.snapshots import Snapshot
from tver_pipeline.warehouse.store import Warehouse

# A command asks about one project several times in a row, so the last engine is kept.
_last_opened: dict[tuple[object, ...], Engine] = {}


def keep_files(warehouse: Warehouse, project: str) -> Snapshot:
    """Take a snapshot of the project's folder, and copy its new files into the warehouse."""
    return Snapshot.kept(ProjectFiles.of(warehouse.workspace.folder(project)), warehouse, project)


def engine_to_build(warehouse: Warehouse, project: str, snapshot: Snapshot) -> Engine:
    """It reads the warehouse's copies of the files, which no later edit can reach, and stores its results."""
    return _opened(warehouse, project, snapshot, None, TODAYS_RULES, can_write=True)


def engine_as_built(warehouse: Warehouse, project: str, snapshot: Snapshot, rules: Rules = TODAYS_RULES) -> Engine:
    """It reads the files of an earlier build, and stores nothing."""
    return _opened(warehouse, project, snapshot, None, rules, can_write=False)


def engine_as_it_is(warehouse: Warehouse, project: str, rules: Rules = TODAYS_RULES) -> Engine:
    """It reads the project's folder, uses what the warehouse already has, and stores nothing."""
    files = ProjectFiles.of(warehouse.workspace.folder(project))
    if not warehouse.project(project).is_dir():
        return Engine(project, files, rules)
    snapshot = Snapshot.of(files, FileHashes(warehouse, project))
    return _opened(warehouse, project, snapshot, files, rules, can_write=False)


def forget_engines() -> None:
    _last_opened.clear()


def _opened(
    warehouse: Warehouse, project: str, snapshot: Snapshot, files: ProjectFiles | None, rules: Rules, *, can_write: bool
) -> Engine:
    identity = (warehouse.root.resolve(), project, snapshot.key, rules, today())
    # An engine that reads the warehouse's copies serves every caller. One that reads the folder serves only its like.
    for key in [(*identity, True, True), (*identity, can_write, files is None)]:
        engine = _last_opened.get(key)
        parser = engine and engine.stored_parser
        if engine and parser and parser.store.read_new_files() and parser.has_all_its_batches():
            return engine
    _last_opened.clear()
    store = ResultStore(warehouse, project, STORED_TYPES, can_write=can_write)
    parser = StoredParser(warehouse, project, store, snapshot.settings)
    engine = Engine(project, files or snapshot.files(warehouse), rules, parser, snapshot)
    _last_opened[*identity, can_write, files is None] = engine
    return engine


def batches_in_use(warehouse: Warehouse, project: str, kept_files: set[Path], *, merge: bool) -> set[Path]:
    """Name the batches that hold the newest parsing of each kept input file. With `merge`, drop older results."""
    store = ResultStore(warehouse, project, STORED_TYPES, can_write=merge)
    if merge:
        store.merge()
    files = [value for value in store.newest() if isinstance(value, StoredFile)]
    names = {file.parsed.batch for file in files if warehouse.evidence(file.sha256) in kept_files}
    return {warehouse.batch(project, name) for name in names}
