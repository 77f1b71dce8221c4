"""Checks a package from its own contents: the hashes, then everything that it states against a recomputation."""

import hashlib
import json
import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from methodologies.findings import DataError, Finding, Findings, finding, refusal
from methodologies.language import and_more, phrase
from tver_pipeline.calculate.calculation import Calculation
from tver_pipeline.calculate.later_rules import later_rules, of_later_rules
from tver_pipeline.calculate.ledger import Line
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.calculate.row_hashes import row_hashes
from tver_pipeline.export.package.exporting import (
    MANIFEST,
    PACKAGE_FORMAT,
    REPORT,
    WORKBOOK,
    csv_file,
    result_tables,
    validated_tables,
)
from tver_pipeline.export.package.verify_ledger import checked_ledger, stated_ledger
from tver_pipeline.figures import FIGURES, Summary
from tver_pipeline.ingest.formats.workbooks import workbook_grid
from tver_pipeline.ingest.input_files import InputFile, ProjectFiles, is_wanted, sha256_of
from tver_pipeline.warehouse.parquet import read_frame
from tver_pipeline.warehouse.snapshots import code_version

Figures = dict[tuple[str, str], float]  # by "period" or the year, and the figure's name
Recomputed = tuple[Calculation, PeriodResult] | DataError
_IN_REPORT = re.compile(r'<td data-figure="(\w+) (\w+)">([^<]*)<')


@dataclass
class Verdict:
    digest: str
    stated: Summary
    files: int
    same_code: bool
    differences: list[str] = field(default_factory=list)
    later_findings: list[Finding] = field(default_factory=list)
    ledger: list[Line] = field(default_factory=list)  # it ends with the period
    states_ledger: bool = False


def verify(folder: Path) -> Verdict:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        about, listed = manifest["tver"], {str(r["path"]): r["hash"] for r in manifest["resources"]}
        is_newer, stated = about["format"] > PACKAGE_FORMAT, _figures(about["results"])
        verdict = Verdict(sha256_of(folder / MANIFEST), about["results"], len(listed), about["code"] == code_version())
        project, period = str(about["results"]["project"]), str(about["results"]["period"])
        ledger = None if is_newer or "ledger" not in about else stated_ledger(about["ledger"])
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise refusal("no-package", folder=folder, manifest=MANIFEST, reason=error) from None
    if is_newer:
        raise refusal("newer-format/package")
    verdict.differences += _hash_differences(folder, listed)
    today = _recomputed(folder, project, period, () if verdict.same_code else later_rules())
    recomputed = today
    # The first release stored no digest of its findings.
    if not verdict.same_code and "findings" not in about and not _agrees(today, stated):
        then = _recomputed(folder, project, period, later_rules(), as_first_released=True)
        recomputed = then if _agrees(then, stated) else today
    if isinstance(recomputed, DataError):
        verdict.differences.append(phrase("the original files cannot be recomputed"))
        verdict.later_findings = Findings(recomputed.findings).errors
        return verdict
    calculation, result = recomputed
    summary = result.summary()
    verdict.later_findings = [] if verdict.same_code else of_later_rules(result.warnings)
    if recomputed is not today:
        verdict.later_findings += _by_todays_rules(today, result)
    if _by_component(summary) != _by_component(verdict.stated):
        verdict.differences.append(phrase("{manifest} states other figures for the components", manifest=MANIFEST))
    for end in (end for end in ("start", "end", "methodology") if summary[end] != verdict.stated.get(end)):
        verdict.differences.append(
            phrase(
                "{manifest} states the {name} as {stated}, but project.yaml as {found}",
                manifest=MANIFEST,
                name=end,
                stated=verdict.stated.get(end),
                found=summary[end],
            )
        )
    verdict.differences += _figure_differences(folder, stated, _figures(summary))
    checked = checked_ledger(folder, calculation, summary, ledger)
    verdict.ledger, verdict.states_ledger = checked.lines, ledger is not None
    verdict.differences += checked.differences
    verdict.later_findings += checked.warnings
    if ledger is None and (about["format"] > 1 or verdict.same_code):
        verdict.differences.append(phrase("{manifest} has no ledger", manifest=MANIFEST))
    if verdict.same_code:  # another release may well lay its tables out otherwise
        for each in calculation.components_in(result.period.window):
            verdict.differences += _table_differences(folder, validated_tables(each.id, each.provided))
    if ledger:
        derived = result_tables(summary, checked.lines)
        own = (name for name in derived if name == "results/ledger" or (verdict.same_code and "components" in name))
        verdict.differences += _table_differences(folder, ((name, derived[name], derived[name]) for name in own))
    return verdict


def _recomputed(
    folder: Path, project: str, period: str, tolerated: Collection[str], *, as_first_released: bool = False
) -> Recomputed:
    try:
        calculation = Calculation(project, ProjectFiles.of(folder), tolerated, as_first_released=as_first_released)
        return calculation, calculation.result(calculation.project.period(period))
    except DataError as error:
        return error


def _agrees(recomputed: Recomputed, stated: Figures) -> bool:
    found = {} if isinstance(recomputed, DataError) else _figures(recomputed[1].summary())
    return all(
        math.isclose(value, found.get(key, math.nan), rel_tol=1e-11, abs_tol=1e-6) for key, value in stated.items()
    )


def _by_todays_rules(today: Recomputed, then: PeriodResult) -> list[Finding]:
    """Why today's rules give other figures than the package's own release did."""
    if isinstance(today, DataError):
        return [replace(error, severity="warning") for error in Findings(today.findings).errors]
    told = finding("earlier-rules", stated=then.summary()["credits"], credits=today[1].summary()["credits"])
    return [told, *(each for each in today[1].warnings if each not in then.warnings)]


def _hash_differences(folder: Path, listed: Mapping[str, str]) -> Iterator[str]:
    """Only files that are really in the folder are opened, whatever paths the manifest gives."""
    present = {
        path.relative_to(folder).as_posix(): path
        for path in sorted(folder.rglob("*"))
        if not path.is_dir() or path.is_symlink()
    }
    for name, digest in listed.items():
        if name not in present:
            yield phrase("{name} is missing", name=name)
        elif present[name].is_symlink() or not present[name].is_file():
            yield phrase("{name} is a link, not the file itself", name=name)
        elif f"sha256:{sha256_of(present[name])}" != digest:
            yield phrase("{name} was changed: its SHA-256 is not the manifest's", name=name)
    for name in sorted(present.keys() - listed.keys() - {MANIFEST}):
        if all(map(is_wanted, name.split("/"))):
            yield phrase("{name} is not in the manifest", name=name)


def _figures(summary: Summary) -> Figures:
    return _of_rows([{**summary, "year": "period"}, *summary["vintages"]])


def _by_component(summary: Summary) -> str:
    """As text, to five places."""
    parts = [vintage.get("components") for vintage in summary["vintages"]]
    return str(json.loads(json.dumps(parts), parse_float=lambda text: round(float(text), 5) + 0.0))


def _of_rows(rows: list[dict[str, Any]]) -> Figures:
    return {(str(row.get("year", "period")), name): float(row[name]) for row in rows for name in FIGURES}


def _figure_differences(folder: Path, stated: Figures, recomputed: Figures) -> Iterator[str]:
    def in_results(ending: str) -> Figures:
        read = pd.read_csv if ending == "csv" else read_frame
        return _of_rows(
            [
                row
                for name in ("period", "vintages")
                for row in read(folder / f"results/{name}.{ending}").to_dict("records")
            ]
        )

    def in_workbook() -> Figures:
        path = folder / WORKBOOK
        names, *rows = workbook_grid(
            InputFile(WORKBOOK, path, path.stat().st_size), "Summary", zeros_are_results=True
        ).head
        of_period = {key: value for key, value in recomputed.items() if key[0] == "period"}
        return of_period | _of_rows([dict(zip(names, row, strict=True)) for row in rows])

    def in_report() -> Figures:
        found = _IN_REPORT.findall((folder / REPORT).read_text(encoding="utf-8"))
        return {(year, name): float(text.replace(",", "")) for year, name, text in found}

    statements = {
        MANIFEST: lambda: stated,
        "results/*.csv": lambda: in_results("csv"),
        "results/*.parquet": lambda: in_results("parquet"),
        WORKBOOK: in_workbook,
        REPORT: in_report,
    }
    told: dict[str, list[str]] = {}
    for where, read in statements.items():
        try:
            figures = read()
        except (OSError, ValueError, KeyError, TypeError, DataError, pa.ArrowException):
            yield phrase("{where}: its figures cannot be read", where=where)
            continue
        for key in {**recomputed, **figures}:
            a, b = figures.get(key, math.nan), recomputed.get(key, math.nan)
            allowed = 0 if key[1] == "credits" else 0.00051 if where == REPORT else max(1e-6, 1e-11 * abs(b))
            if not abs(a - b) <= allowed:
                told.setdefault(
                    phrase("{figure}: recomputed as {value:,.6f}", figure=" ".join(key), value=b), []
                ).append(f"{where} {a:,.6f}")
    for figure, places in told.items():
        more = and_more(places, 1)
        yield phrase("{figure}, but stated in {place}{more}", figure=figure, place=places[0], more=more)


def _table_differences(folder: Path, tables: Iterable[tuple[str, pd.DataFrame, pd.DataFrame]]) -> Iterator[str]:
    for name, rows, as_csv in tables:
        digest = hashlib.sha256()
        for block in csv_file(as_csv):
            digest.update(block)
        try:
            stored = read_frame(folder / f"{name}.parquet")
            same = sha256_of(folder / f"{name}.csv") == digest.hexdigest()
            same &= row_hashes(stored, stored.columns).tobytes() == row_hashes(rows, rows.columns).tobytes()
        except (OSError, ValueError, TypeError, pa.ArrowException):
            same = False
        if not same:
            yield phrase("{name}.csv or .parquet is not what the original files give", name=name)
