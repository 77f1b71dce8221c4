"""Compares the figures that a package shows with recomputed ones. It can read those of any release."""

import json
import math
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

import pandas as pd
import pyarrow as pa

from methodologies.messages.findings import DataError
from methodologies.messages.language import and_more, phrase
from tver_pipeline import limits
from tver_pipeline.export.package.manifest import MANIFEST, REPORT, WORD_DRAFT, WORKBOOK
from tver_pipeline.figures import FIGURES, Summary
from tver_pipeline.ingest.formats.workbooks import workbook_grid
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.warehouse.parquet import read_frame

Figures = dict[tuple[str, str], float]  # by "period" or the year, and the figure's name
_IN_REPORT = re.compile(r'<td data-figure="(\w+) (\w+)">([^<]*)<')
_HEADLINE = re.compile(r'<p class="credits"><b>([^<]*)<')
_WORD_HEADLINE = re.compile(r">([-\d,]+) tCO2e<")


def figures_of(summary: Summary) -> Figures:
    return _of_rows([{**summary, "year": "period"}, *summary["vintages"]])


def figure_differences(folder: Path, stated: Summary, recomputed: Summary) -> Iterator[str]:
    if _by_component(recomputed) != _by_component(stated):
        yield phrase("{manifest} states other figures for the components", manifest=MANIFEST)
    for name in (name for name in ("start", "end", "methodology") if recomputed[name] != stated.get(name)):
        yield phrase(
            "{manifest} states the {name} as {stated}, but project.yaml as {found}",
            manifest=MANIFEST,
            name=name,
            stated=stated.get(name),
            found=recomputed[name],
        )
    yield from _in_files(folder, figures_of(stated), figures_of(recomputed))
    credits = f"{recomputed['credits']:,}"
    for name, headed in _headlines(folder):
        if headed != [credits]:
            stated_there = ", ".join(headed) or "–"
            yield phrase(
                "{report} is headed {stated} credits, not {credits}", report=name, stated=stated_there, credits=credits
            )


def _headlines(folder: Path) -> Iterator[tuple[str, list[str]]]:
    """A report that cannot be read is told with its other figures, and the first release wrote no Word draft."""
    with suppress(OSError, ValueError):
        yield REPORT, _HEADLINE.findall((folder / REPORT).read_text(encoding="utf-8"))
    if (folder / WORD_DRAFT).is_file():
        text = ""
        damage = OSError, KeyError, RuntimeError, EOFError, BadZipFile, zlib.error
        with suppress(*damage), ZipFile(folder / WORD_DRAFT) as draft, draft.open("word/document.xml") as body:
            text = body.read(limits.MIB).decode(errors="replace")
        yield WORD_DRAFT, _WORD_HEADLINE.findall(text.partition("</w:tbl>")[0])[:1]


def _by_component(summary: Summary) -> str:
    """As text, to five places."""
    parts = [vintage.get("components") for vintage in summary["vintages"]]
    return str(json.loads(json.dumps(parts), parse_float=lambda text: round(float(text), 5) + 0.0))


def _of_rows(rows: list[dict[str, Any]]) -> Figures:
    return {(str(row.get("year", "period")), name): float(row[name]) for row in rows for name in FIGURES}


def _in_files(folder: Path, stated: Figures, recomputed: Figures) -> Iterator[str]:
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
        vintages = [dict(zip(names, row, strict=False)) for row in rows]
        totals = {key: total for key in of_period for row in vintages[:1] if (total := row.get(f"period_{key[1]}"))}
        return of_period | {key: float(total) for key, total in totals.items()} | _of_rows(vintages)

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
