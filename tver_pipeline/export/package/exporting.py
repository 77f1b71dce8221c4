"""Exports a build as a package: a folder that holds all that a verifier needs, and a manifest of its hashes."""

import json
import shutil
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from methodologies.core.window import thai_day
from methodologies.messages.findings import DataError, refusal
from methodologies.revisions import LENIENT_RULES, later_errors
from tver_pipeline.build.engines import engine_as_built
from tver_pipeline.build.ledgers import lines_of
from tver_pipeline.build.stored_results import result_of
from tver_pipeline.compat.old_records import ledger_line
from tver_pipeline.digests import digest_of
from tver_pipeline.export.package.derived_files import Progress, unwatched, write_derived
from tver_pipeline.export.package.manifest import MANIFEST, NotPacked, statements, write_manifest
from tver_pipeline.export.package.privacy import as_packed, files_read
from tver_pipeline.export.package.replacing import folder_beside, refuse_others_files, replace_folder
from tver_pipeline.ingest.input_files import ProjectFiles, sha256_of
from tver_pipeline.ledger.rule import Line
from tver_pipeline.warehouse.leases import in_use
from tver_pipeline.warehouse.parquet import read_frame
from tver_pipeline.warehouse.periods import Build, StoredPeriod
from tver_pipeline.warehouse.store import file_lock, read_json, write_json
from tver_pipeline.workspace.folders import SETTINGS_FILE
from tver_pipeline.workspace.project import read_project

_LAST_EXPORT = "last-export.json"


def export(
    build: Build, out: Path, language: str = "en", ledger: Sequence[Line] | None = None, progress: Progress = unwatched
) -> str:
    """Writes the package as the folder `out`, and returns its digest.

    A locked build's package is the one kept when it was locked, so that its digest outlives upgrades.
    """
    out, ledger, kept = out.resolve(), ledger or ledger_of(build), _kept(build, language)
    with in_use(build.period.warehouse), file_lock(build.period.folder / "export.lock"):
        refuse_others_files(out)
        with folder_beside(out) as made:
            if (kept / MANIFEST).exists():
                shutil.copytree(kept, made, dirs_exist_ok=True)
            else:
                _write(build, made, language, ledger, progress)
            replace_folder(out, made)
        last = {"language": language, "build": build.id, "ledger": [line.as_data() for line in ledger]}
        write_json(build.period.folder / _LAST_EXPORT, last)
        return sha256_of(out / MANIFEST)


def usual_folder(period: StoredPeriod) -> Path:
    return period.warehouse.workspace.exports / period.project / period.id


def locked_language(build: Build) -> str | None:
    """That of the package whose digest its lock records."""
    digest = (build.period.lock() or {}).get("digest")
    manifests = {language: _kept(build, language) / MANIFEST for language in ("en", "th")}
    return next((name for name, path in manifests.items() if path.exists() and sha256_of(path) == digest), None)


def project_language(build: Build) -> str | None:
    """As project.yaml states it now, since it is no reason to build again; or as it did then."""
    warehouse, project = build.period.warehouse, build.period.project
    with suppress(DataError):
        return read_project(project, ProjectFiles.of(warehouse.workspace.folder(project)).settings).file.language
    return read_project(project, warehouse.evidence(build.snapshot.settings).read_bytes(), later_errors()).file.language


def last_language(period: StoredPeriod) -> str | None:
    return (read_json(period.folder / _LAST_EXPORT) or {}).get("language")


def is_exported(build: Build) -> bool:
    """Whether the usual folder holds a package of this result, in the language that is asked of it."""
    try:
        about = json.loads((path := usual_folder(build.period) / MANIFEST).read_bytes())["tver"]
        if (lock := build.period.lock()) and locked_language(build):
            return sha256_of(path) == lock["digest"]
        same_result = (about["fingerprint"], about.get("findings", "")) == (
            build.record.fingerprint,
            build.record.findings,
        )
        return same_result and project_language(build) in (None, about.get("language"))
    except (OSError, ValueError, KeyError, TypeError, AttributeError, DataError):
        return False


def keep_package(build: Build, language: str | None, ledger: Sequence[Line]) -> str:
    """By default in the language last exported, so that its digest is that of the package which was verified."""
    language = language or last_language(build.period) or project_language(build) or "en"
    return export(build, _kept(build, language), language, ledger)


def ledger_of(build: Build) -> list[Line]:
    """The one that its package shows, which ends with its period."""
    for manifest in filter(None, (read_json(_kept(build, language) / MANIFEST) for language in ("en", "th"))):
        if kept := manifest["tver"].get("ledger"):
            return [ledger_line(line) for line in kept["lines"]]
    return lines_of(build)


def ledger_to_lock(build: Build) -> list[Line]:
    """That of the last export, if it still issues the same, so that locking an earlier period keeps this digest."""
    ledger, last = ledger_of(build), read_json(build.period.folder / _LAST_EXPORT) or {}
    sent = [ledger_line(line) for line in last["ledger"]] if last.get("build") == build.id else ledger
    return sent if sent[-1] == ledger[-1] else ledger


def _kept(build: Build, language: str) -> Path:
    """Near the top of the warehouse, as Windows allows a path 260 characters. Earlier releases kept it in the build."""
    if (earlier := build.folder / f"package-{language}").exists():
        return earlier
    return build.period.warehouse.root / "locked" / f"{digest_of(build.id)[:12]}-{language}"


def _write(build: Build, folder: Path, language: str, ledger: Sequence[Line], progress: Progress) -> None:
    not_packed = _copy_originals(build, folder)
    progress(0.05)
    result, lineage = as_packed(result_of(build), not_packed), read_frame(build.folder / "lineage.parquet")
    write_derived(folder, result, lineage, ledger, language, lambda share: progress(0.05 + 0.9 * share))
    record = build.record
    of_build = {
        "release": record.release,
        "revision": record.revision,
        "built_with": record.libraries,
        "fingerprint": record.fingerprint,
        "findings": record.findings,
        "built_on": str(thai_day(datetime.fromisoformat(record.built_at))),
    }
    write_manifest(folder, statements(result, language, ledger, not_packed), of_build)
    progress(1)


def _copy_originals(build: Build, folder: Path) -> list[NotPacked]:
    """Returns those that are left out."""
    snapshot, warehouse = build.snapshot, build.period.warehouse
    read = files_read(engine_as_built(warehouse, build.period.project, snapshot, LENIENT_RULES))
    packed = [(SETTINGS_FILE, snapshot.settings, 0), *(each for each in snapshot.inputs if each[0] in read)]
    for name, digest, _ in (*packed, *snapshot.evidence):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(warehouse.evidence(digest), folder / name)
        if sha256_of(folder / name) != digest:
            raise refusal("damaged-warehouse/evidence", name=name)
    return [NotPacked(name, size, f"sha256:{digest}") for name, digest, size in snapshot.inputs if name not in read]
