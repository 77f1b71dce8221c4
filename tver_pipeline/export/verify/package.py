"""Checks a package from its own contents: the hashes, then all that it holds against the same made again."""

import json
import math
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

from methodologies.core.window import as_of, today
from methodologies.messages.findings import DataError, Finding, Findings, Place, finding, refusal
from methodologies.messages.language import phrase
from methodologies.revisions import LENIENT_RULES, REVISION, TODAYS_RULES, Rules
from tver_pipeline.build.engine import Engine
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.compat.old_records import revision_of
from tver_pipeline.export.package import manifest
from tver_pipeline.export.package.derived_files import Progress, unwatched, write_derived
from tver_pipeline.export.package.manifest import MADE_WITH, MANIFEST, PACKAGE_FORMAT, REPORT, NotPacked, files_in
from tver_pipeline.export.package.privacy import as_packed
from tver_pipeline.export.verify.contents import same_but_for_charts, same_contents, same_text
from tver_pipeline.export.verify.figures import Figures, figure_differences, figures_of
from tver_pipeline.export.verify.ledger import StatedLedger, checked_ledger, stated_ledger
from tver_pipeline.figures import Summary
from tver_pipeline.ingest.input_files import EVIDENCE, INPUTS, ProjectFiles, is_wanted_path, sha256_of
from tver_pipeline.ledger.rule import Line
from tver_pipeline.release import VERSION, libraries
from tver_pipeline.warehouse.parquet import read_frame
from tver_pipeline.warehouse.terms import store_lineage
from tver_pipeline.workspace.folders import SETTINGS_FILE

Recomputed = tuple[Engine, PeriodResult] | DataError


@dataclass
class Verdict:
    """`unproved` names what is not the same when made again, though other code or libraries may explain that."""

    digest: str
    stated: Summary
    files: int
    same_code: bool
    built_on: date
    differences: list[str] = field(default_factory=list)
    unproved: list[Place] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)  # as recomputed
    result: PeriodResult | None = None
    ledger: list[Line] = field(default_factory=list)  # it ends with the period
    states_ledger: bool = False


@dataclass
class _Stated:
    """What the manifest says, none of which is trusted."""

    whole: dict[str, Any]
    hashes: dict[str, str]
    figures: Figures
    ledger: StatedLedger | None
    not_packed: list[NotPacked]
    libraries: dict[str, str]
    built_on: date
    revision: int

    @classmethod
    def read(cls, folder: Path) -> "_Stated":
        try:
            about = (whole := json.loads((folder / MANIFEST).read_bytes()))["tver"]
            if about["format"] > PACKAGE_FORMAT:
                raise refusal("newer-format/package")
            about["results"] |= {name: str(about["results"][name]) for name in ("project", "period")}
            return cls(
                whole,
                {str(each["path"]): each["hash"] for each in whole["resources"]},
                figures_of(about["results"]),
                stated_ledger(about) if "ledger" in about else None,
                [
                    NotPacked(str(each["path"]), each["bytes"], str(each["hash"]))
                    for each in about.get("not_packed", ())
                ],
                dict(about.get("libraries", {})),
                min(date.fromisoformat(about.get("built_on", str(today()))), today()),
                revision_of(about),
            )
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise refusal("no-package", folder=folder, manifest=MANIFEST, reason=error) from None

    @property
    def about(self) -> dict[str, Any]:
        return self.whole["tver"]

    @property
    def language(self) -> str:
        return "th" if self.about.get("language") == "th" else "en"


def verify(folder: Path, progress: Progress = unwatched) -> Verdict:
    stated = _Stated.read(folder)
    about, built_alike = stated.about, stated.about.get("release") == VERSION and stated.revision == REVISION
    same_code = built_alike and about.get("exported_by") == VERSION
    verdict = Verdict(sha256_of(folder / MANIFEST), about["results"], len(stated.hashes), same_code, stated.built_on)
    verdict.differences += _hash_differences(folder, stated.hashes)
    with as_of(stated.built_on):
        recomputed, verdict.findings = _by_its_own_rules(folder, stated, built_alike)
        if isinstance(recomputed, DataError):
            verdict.differences.append(phrase("the original files cannot be recomputed"))
            verdict.findings = Findings(recomputed.findings).errors
            return verdict
        engine, result = recomputed
        checked = checked_ledger(folder, engine, result.summary(), stated.ledger)
    verdict.differences += [*figure_differences(folder, verdict.stated, result.summary()), *checked.differences]
    verdict.ledger, verdict.states_ledger = checked.lines, stated.ledger is not None
    if stated.ledger is None and (about["format"] > 1 or built_alike):
        verdict.differences.append(phrase("{manifest} has no ledger", manifest=MANIFEST))
    verdict.unproved += [Place(MANIFEST, value=phrase("the ledger's earlier lines"))] * (not checked.is_recomputed)
    verdict.result = result = as_packed(result, stated.not_packed)
    verdict.findings = [*verdict.findings, *checked.warnings, *result.warnings]
    _compare_with_remade(folder, stated, verdict, result, progress)
    return verdict


def _by_its_own_rules(folder: Path, stated: _Stated, built_alike: bool) -> tuple[Recomputed, list[Finding]]:
    """With the reasons, if today's rules give other figures."""
    now = _recomputed(folder, stated, TODAYS_RULES if built_alike else LENIENT_RULES)
    if stated.revision >= REVISION or _agrees(now, stated.figures):
        return now, []
    then = _recomputed(folder, stated, Rules(stated.revision, lenient=True))
    if isinstance(then, DataError) or not _agrees(then, stated.figures):
        return now, []
    if isinstance(now, DataError):
        return then, [replace(error, severity="warning") for error in Findings(now.findings).errors]
    told = finding("earlier-rules", stated=then[1].summary()["credits"], credits=now[1].summary()["credits"])
    return then, [told, *(each for each in now[1].warnings if each not in then[1].warnings)]


def _recomputed(folder: Path, stated: _Stated, rules: Rules) -> Recomputed:
    project, period = (stated.about["results"][name] for name in ("project", "period"))
    try:
        engine = Engine(project, ProjectFiles.of(folder), rules)
        return engine, engine.result(engine.project.period(period))
    except DataError as error:
        return error


def _agrees(recomputed: Recomputed, stated: Figures) -> bool:
    found = {} if isinstance(recomputed, DataError) else figures_of(recomputed[1].summary())
    return all(
        math.isclose(value, found.get(key, math.nan), rel_tol=1e-11, abs_tol=1e-6) for key, value in stated.items()
    )


def _hash_differences(folder: Path, listed: Mapping[str, str]) -> Iterator[str]:
    """Only files that are really in the folder are opened, whatever paths the manifest gives."""
    present = files_in(folder)
    for name, digest in listed.items():
        if name not in present:
            yield phrase("{name} is missing", name=name)
        elif present[name].is_symlink() or not present[name].is_file():
            yield phrase("{name} is a link, not the file itself", name=name)
        elif f"sha256:{sha256_of(present[name])}" != digest:
            yield phrase("{name} was changed: its SHA-256 is not the manifest's", name=name)
    for name in sorted(present.keys() - listed.keys() - {MANIFEST}):
        if is_wanted_path(name):
            yield phrase("{name} is not in the manifest", name=name)


def _compare_with_remade(
    folder: Path, stated: _Stated, verdict: Verdict, result: PeriodResult, progress: Progress
) -> None:
    """Whatever the manifest claims. Its claims decide only whether a file that differs is a fault, or unproved."""
    present = {name: path for name, path in files_in(folder).items() if path.is_file() and not path.is_symlink()}
    ledger = stated.ledger.lines if stated.ledger else verdict.ledger
    with tempfile.TemporaryDirectory() as scratch:
        store_lineage(lineage := Path(scratch, "lineage.parquet"), result)
        write_derived(made := Path(scratch, "package"), result, read_frame(lineage), ledger, stated.language, progress)
        remade, installed = files_in(made), libraries()
        for name in sorted({*remade, *(name for name in stated.hashes if _is_derived(name))}):
            if name not in present:
                if name not in stated.hashes and verdict.same_code:
                    verdict.differences.append(phrase("{name} is missing", name=name))
                elif name not in stated.hashes:
                    verdict.unproved.append(Place(name, value=phrase("not in the package")))
            elif name not in remade or not same_contents(present[name], remade[name]):
                library = MADE_WITH.get(name, "")
                other_library = stated.libraries.get(library) != installed.get(library)
                if not verdict.same_code:
                    verdict.unproved.append(Place(name))
                elif other_library and (name != REPORT or same_but_for_charts(present[name], remade[name])):
                    verdict.unproved.append(Place(name, value=f"{library} {stated.libraries.get(library)}"))
                else:
                    verdict.differences.append(phrase("{name} is not what the original files give", name=name))
    again = manifest.statements(result, stated.language, ledger, stated.not_packed)
    if verdict.same_code and not verdict.differences and not same_text(*map(_headline, (stated.whole, again))):
        verdict.differences.append(phrase("{name} is not what the original files give", name=MANIFEST))


def _is_derived(name: str) -> bool:
    return name != SETTINGS_FILE and not name.startswith((f"{INPUTS}/", f"{EVIDENCE}/"))


def _headline(whole: Mapping[str, Any]) -> bytes:
    return json.dumps([whole.get("name"), whole.get("title"), whole["tver"]["results"]], sort_keys=True).encode()
