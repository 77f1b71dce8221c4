"""Takes one period through the chosen stages. Each works from what the one before it stored."""

from collections.abc import Collection, Iterator
from typing import Any

from methodologies.messages.findings import Findings
from methodologies.tables import TABLES
from tver_pipeline.build.drafts import STAGES, Draft
from tver_pipeline.figures import FIGURES, Summary
from tver_pipeline.warehouse.periods import Build, StoredPeriod

from .outcomes import PeriodOutcome, as_text, findings_text
from .specs import NET_REDUCTIONS, PREPARED_TABLES, SOURCE_FILES

Metadata = dict[str, Any]


def built(stored: StoredPeriod, assets: list[str]) -> PeriodOutcome:
    """`assets` are in order. Every table is checked, and a fault in any stops the stages after them."""
    outcome, draft = PeriodOutcome(), None
    with outcome.making(assets[0]):
        draft = (Draft.begin if SOURCE_FILES in assets else Draft.latest)(stored)
    for name in assets if draft else ():
        if draft and (name in TABLES or not outcome.failed):
            with outcome.making(name):
                outcome.made[name] = _table(draft, name, outcome) if name in TABLES else _stage(draft, name)
    return outcome


def as_published(build: Build, assets: Collection[str], note: str) -> PeriodOutcome:
    """For a period that needs no work, or may have none."""
    outcome = PeriodOutcome(checked=passed(assets))
    for name in assets:
        figures = {figure: build.record.summary[figure] for figure in STAGES.get(name, ())}
        outcome.made[name] = {"note": note, "build": build.id, **(_net(build) if name == NET_REDUCTIONS else figures)}
    return outcome


def passed(assets: Collection[str]) -> dict[str, Findings]:
    return {name: Findings() for name in assets if name in TABLES}


def _stage(draft: Draft, name: str) -> Metadata:
    if name == SOURCE_FILES:
        return _source_files(draft)
    if name == PREPARED_TABLES:
        return _prepared(draft)
    return _net(draft.publish()) if name == NET_REDUCTIONS else draft.calculate(name)


def _source_files(draft: Draft) -> Metadata:
    files = draft.snapshot.inputs
    return {
        "methodology": ", ".join({each.methodology.name: None for each in draft.engine.project.components}),
        "build": draft.folder.name,
        "bytes": sum(size for _, _, size in files),
        "source_files": as_text(f"{name}  sha256:{digest}" for name, digest, _ in files),
    }


def _table(draft: Draft, name: str, outcome: PeriodOutcome) -> Metadata:
    (findings := outcome.checked.setdefault(name, draft.validate(name))).raise_errors()
    if not (readers := draft.readers(name)):
        return {"note": "This project's methodology does not read it."}
    files = (f"{part.file.name} {part.sheet}" for work in readers for part in work.inputs.matched.by_table[name])
    return {
        "dagster/partition_row_count": sum(
            part.size for work in readers for part in work.records.history.files_of(name).parts
        ),
        "source_files": as_text(files),
        "warnings": len(findings.warnings),
    }


def _prepared(draft: Draft) -> Metadata:
    prepared = draft.prepare()
    sizes = {
        f"{component.id} {vintage.year} {name}".lstrip(): len(rows)
        for component in prepared
        for vintage in component.vintages
        for name, rows in vintage.sheets.items()
        if len(rows)
    }
    return {
        "dagster/partition_row_count": sum(sizes.values()),
        "sheets": as_text(f"{name}: {size:,} rows" for name, size in sizes.items()),
        "warnings": findings_text(found for work in draft.work for found in work.prepared.findings),
    }


def _net(build: Build) -> Metadata:
    return {
        **{figure: build.record.summary[figure] for figure in FIGURES},
        **(
            {"components": as_text(_nets(build.record.summary))}
            if "components" in build.record.summary["vintages"][0]
            else {}
        ),
        **build.record.ledger,
        "build": build.id,
        "fingerprint": build.record.fingerprint,
        "source_files": as_text(name for name, _, _ in build.snapshot.inputs),
        "warnings": findings_text(build.warnings),
    }


def _nets(summary: Summary) -> Iterator[str]:
    for vintage in summary["vintages"]:
        yield from (f"{vintage['year']} {each['id']}: net {each['net']:,.3f}" for each in vintage["components"])
