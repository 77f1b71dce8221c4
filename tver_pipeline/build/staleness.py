"""Compares stored builds with the project's files as they are today."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import groupby

from methodologies import revisions
from methodologies.messages.findings import DataError, Finding, finding
from methodologies.revisions import LENIENT_RULES, Rules
from tver_pipeline.build.diff import difference
from tver_pipeline.build.earnings import EngineEarnings
from tver_pipeline.build.engine import Engine
from tver_pipeline.build.engines import engine_as_built, engine_as_it_is
from tver_pipeline.build.locks import locks_on
from tver_pipeline.ledger import double_counting
from tver_pipeline.ledger.account import Calendar, draw_up
from tver_pipeline.warehouse.periods import Build, StoredPeriod, current_builds
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.periods import Period

# A renewal or a new registration number does not change what a period earned.
_NO_DRIFT = ("crediting_period", "registration")


def is_up_to_date(engine: Engine, build: Build) -> bool:
    """Return True if building the period now would give the same figures, report and ledger."""
    record = build.record
    if record.key == engine.snapshot.key:
        return True
    period = _period_today(engine, build)
    outcome = engine.outcome(period) if period else None
    if not outcome or not outcome.summary:
        return False
    if outcome.fingerprint != record.fingerprint or outcome.findings_digest != record.findings:
        return False
    # Its package must hold the records that its adjustment and its deficit come from.
    locks = locks_on(build.period.warehouse, build.period.project)
    account = draw_up(Calendar.of(engine.project), locks, EngineEarnings.of(engine), ending_with=outcome.summary)
    return account.line(build.period.id).outcome == record.ledger


def has_drifted(engine: Engine, build: Build) -> bool:
    """Return True if the period's records, settings or figures differ today. A new release alone is no drift."""
    if build.record.key == engine.snapshot.key:
        return False
    period = _period_today(engine, build)
    if not period:
        return True
    outcome = engine.outcome(period)
    if not outcome.summary:
        return not _differs_only_by_later_errors(engine, build, period)
    if outcome.fingerprint == build.record.fingerprint:
        return False
    return engine.results.get(f"drift {build.id}", lambda: _differs(engine, build, period), lambda: outcome.fingerprint)


def _differs(engine: Engine, build: Build, period: Period) -> bool:
    found = difference(build, engine.result(period))
    settings = [change for change in found.settings if change["setting"] not in _NO_DRIFT]
    return bool(settings or found.parameters or found.rows or found.figures)


def _differs_only_by_later_errors(engine: Engine, build: Build, period: Period) -> bool:
    if Rules(build.record.revision).follows(revisions.PLAUSIBILITY_TESTS):
        return False
    with suppress(DataError):
        return not _differs(Engine(engine.project.id, engine.files, LENIENT_RULES), build, period)
    return False


def _period_today(engine: Engine, build: Build) -> Period | None:
    return next((period for period in engine.project.periods if period.id == build.period.id), None)


def drift(stored: StoredPeriod) -> Finding:
    return finding("drift", stored=stored, project=stored.project, period=stored.id)


def changed_since_built(warehouse: Warehouse, project_id: str, builds: list[Build]) -> set[str]:
    """Return the ids of the periods whose build no longer matches the project's folder. Nothing is stored."""
    try:
        engine = engine_as_it_is(warehouse, project_id)
    except DataError:
        return {build.period.id for build in builds}

    def has_changed(build: Build) -> bool:
        is_comparable = build.record.revision == engine.rules.revision and not build.period.lock()
        return not is_up_to_date(engine, build) if is_comparable else has_drifted(engine, build)

    return {build.period.id for build in builds if has_changed(build)}


def found_since(builds: list[Build]) -> list[Finding]:
    """Return what later tests find in the files of builds that were made before those tests existed."""
    found: list[Finding] = []
    older = (build for build in builds if not Rules(build.record.revision).follows(revisions.PLAUSIBILITY_TESTS))
    for _, group in groupby(older, lambda build: build.record.key):
        alike = list(group)
        stored = alike[0].period
        # A column that its release did not read may not be readable today.
        for rules in (LENIENT_RULES, Rules(alike[0].record.revision, lenient=True)):
            with suppress(DataError):
                engine = engine_as_built(stored.warehouse, stored.project, alike[0].snapshot, rules)
                outcomes = [engine.outcome(engine.project.period(build.period.id)) for build in alike]
                if any(outcome.errors for outcome in outcomes):
                    continue
                for build, outcome in zip(alike, outcomes, strict=True):
                    new_rules = revisions.later_errors() - {said.rule for said in build.warnings}
                    found += [warning for warning in outcome.warnings if warning.rule in new_rules]
                break
    return found


def double_counted(warehouse: Warehouse) -> Mapping[str, list[Finding]]:
    """Compare the invoices, meters and land of all projects, as each project's latest build read them."""
    latest = {}
    for project in warehouse.project_ids():
        builds = current_builds(warehouse, project)
        if builds:
            latest[project] = max(builds, key=lambda build: build.id)
    if len(latest) < 2:
        return {}
    marks = {}
    for project, build in latest.items():
        with suppress(DataError):
            if build.record.has_marks:
                engine = engine_as_built(warehouse, project, build.snapshot, Rules(lenient=build.is_of_old_format))
                marks[project] = [work.marks for work in engine.begun]
    return double_counting.between_projects(marks)
