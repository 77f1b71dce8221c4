"""Draws a package's ledger up again from its own files, and the locks that it says it rests on."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from methodologies.messages.findings import Finding, cell_text, finding
from methodologies.messages.language import phrase
from methodologies.revisions import REVISION
from tver_pipeline.build.earnings import EngineEarnings
from tver_pipeline.build.engine import Engine
from tver_pipeline.compat.old_records import line_data
from tver_pipeline.export.package.manifest import MANIFEST, REPORT
from tver_pipeline.figures import Summary, whole
from tver_pipeline.ledger.account import Calendar, draw_up
from tver_pipeline.ledger.rule import COLUMNS, Line, balanced
from tver_pipeline.release import VERSION


class StatedLedger(NamedTuple):
    lines: list[Line]
    same_code: bool


class CheckedLedger(NamedTuple):
    lines: list[Line]
    differences: list[str]
    warnings: list[Finding]
    is_recomputed: bool = True  # or else it is taken as stated, since other code drew it up otherwise


def stated_ledger(about: Mapping[str, Any]) -> StatedLedger:
    """From the manifest. Raises ValueError, KeyError or TypeError if it is damaged."""
    lines = TypeAdapter(list[Line]).validate_python([line_data(dict(line)) for line in about["ledger"]["lines"]])
    if not lines or any(line.window.days < 1 for line in lines):
        raise ValueError("ledger")
    return StatedLedger(lines, about["ledger"].get("revision") == REVISION or about.get("exported_by") == VERSION)


def checked_ledger(folder: Path, engine: Engine, summary: Summary, stated: StatedLedger | None) -> CheckedLedger:
    """A package of format 1 states none, and gets the one that its files give without any lock."""
    project, locks = engine.project, [line for line in stated.lines if line.kind == "locked"] if stated else []
    account = draw_up(Calendar.of(project), locks, EngineEarnings.of(engine), ending_with=summary)
    found, warnings = account.ledger.lines, list(account.warnings)
    if stated is None:
        return CheckedLedger(found, [], warnings)
    own = stated.lines[-1]
    differences = [*_differences(stated.lines, balanced(stated.lines).lines), *_in_report(folder, own)]
    if (own.project, own.period, own.credits) != (project.id, summary["period"], summary["credits"]):
        differences.append(
            phrase("{manifest} has a ledger that does not end with this period's credits", manifest=MANIFEST)
        )
    if stated.same_code:
        return CheckedLedger(found, list(dict.fromkeys([*differences, *_differences(stated.lines, found)])), warnings)
    if own.outcome != found[-1].outcome:
        warnings.append(finding("ledger-by-other-code", stated=whole(own.issuable), now=whole(found[-1].issuable)))
    return CheckedLedger(stated.lines, differences, warnings, not any(_differences(stated.lines, found)))


def _differences(stated: list[Line], found: list[Line]) -> Iterator[str]:
    stated, found = (sorted(lines, key=lambda line: (line.start, line.name)) for lines in (stated, found))
    if [line.window for line in stated] != [line.window for line in found]:
        yield phrase("the ledger lists other days than project.yaml and its locks give")
        return
    for one, other in zip(stated, found, strict=True):
        for name in (name for name in COLUMNS if getattr(one, name) != getattr(other, name)):
            yield phrase(
                "the ledger, {days}: {name} is recomputed as {found}, but stated as {stated}",
                days=one.window,
                name=name,
                found=cell_text(getattr(other, name)),
                stated=cell_text(getattr(one, name)),
            )


def _in_report(folder: Path, own: Line) -> Iterator[str]:
    with suppress(OSError, ValueError):  # that is told with its other figures
        shown = re.findall(r"<b data-issuable>([^<]*)<", (folder / REPORT).read_text(encoding="utf-8"))
        if shown != ([] if own.issuable == own.credits else [whole(own.issuable)]):
            yield phrase("{report} does not show the ledger's issuable", report=REPORT)
