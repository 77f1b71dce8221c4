"""report.html: one self-contained page on a period, in English or Thai."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
import numpy as np
import pandas as pd

from methodologies.core import Model
from methodologies.core.trace import Trace
from methodologies.findings import PLACES_SHOWN, Finding
from methodologies.language import term, translated
from methodologies.tables import TABLES
from tver_pipeline import __version__
from tver_pipeline.calculate.ledger import Line, why_issuable_differs
from tver_pipeline.calculate.prepare import cited_rows
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.export.evidence_list import evidence_list
from tver_pipeline.export.explain import Explainer, shown, subject
from tver_pipeline.export.report.charts import charts
from tver_pipeline.export.report.effects import adjustments, summands
from tver_pipeline.figures import FIGURES, TONNES
from tver_pipeline.notation.dates import BUDDHIST_ERA, THAI_MONTHS_SHORT

_HERE = Path(__file__).parent
PLACES_LISTED = 50
_NOT_ABOUT_FILES = ("confirmed", "register-wraps")  # notes with a section of their own
MOST_IN_FULL = 6  # components. Of more, only the largest of each methodology has its charts and equations
_MOST_SAMPLING_ROWS = 200
# For each sheet, the terms that say how precise its sampling is.
SAMPLING = {
    "censuses": ("C_tree", "h_plots", "precision"),
    "stands": ("n_plots", "sampled", "c_tree", "CV"),
    "spans": ("dC", "H", "U"),
    "steps_tree": ("dC_tree", "H", "U"),  # where a build of the first release has them
    "groups": tuple(
        f"{name}_{gas}_{case}" for gas in ("CH4", "N2O") for case in ("BL", "PJ") for name in ("EF_mean", "U_EF")
    ),
}


def report_html(result: PeriodResult, language: str, ledger: Sequence[Line] = ()) -> str:
    """`ledger` ends with the period."""
    in_thai = language == "th"

    def words(english: str) -> str:
        return translated(term(english), language)

    def day(text: str) -> str:
        found = date.fromisoformat(text)
        return f"{found.day} {THAI_MONTHS_SHORT[found.month - 1]} {found.year + BUDDHIST_ERA}" if in_thai else text

    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "t": words,
        "place": lambda place: translated(str(place), language),
        "day": day,
        "year": lambda year: f"{year + BUDDHIST_ERA} ({year})" if in_thai else year,
        "shown": lambda value: "–" if value is None else shown(value),
        "figure": figure_text,
        "link": quote,
    }
    tonnes = [figures for each in result.components for figures in each.tonnes.values()]
    return templates.get_template("page.html").render(
        language=language,
        result=result,
        about=result.about,
        summary=result.summary(),
        ledger=ledger,
        why_issuable_differs=ledger and translated(why_issuable_differs(ledger[-1]), language),
        figures_in_use=[name for name in TONNES if name == "net" or any(each[name] for each in tonnes)],
        alike_settings=_alike_settings(result.components),
        figures={figure: Model().figures[figure].meaning for figure in FIGURES},
        methodologies=list({each.about["methodology"]: each.about for each in result.components}.values()),
        has_landfill=any("LANDFILL" in each.tree.equations for each in result.components),
        in_full=[_in_full(each, words) for each in _shown_in_full(result.components)],
        adjustments=[(each.id, *found) for each in result.components for found in adjustments(each)],
        monitored=list(_monitored(result, in_thai)),
        evidence=evidence_list(result),
        parameters=_parameters(result),
        warnings=_by_rule(result.warnings, language),
        notes=_by_rule((each for each in result.notes if each.rule not in _NOT_ABOUT_FILES), language),
        told={rule: [n.in_language(language) for n in result.notes if n.rule == rule] for rule in _NOT_ABOUT_FILES},
        estimate={int(year): share for year, share in result.about.get("estimate", {}).items() if share is not None},
        places_listed=PLACES_LISTED if len(result.components) <= MOST_IN_FULL else PLACES_SHOWN,
        release=__version__,
    )


def _shown_in_full(components: list[ComponentResult]) -> list[ComponentResult]:
    if len(components) <= MOST_IN_FULL:
        return components
    largest = {each.about["methodology"]: each for each in sorted(components, key=lambda each: abs(each.net))}
    return [each for each in components if each in largest.values()]


def _in_full(result: ComponentResult, words: Callable[[str], str]) -> dict[str, Any]:
    symbol = "net" if result.id else "credits"
    return {
        "id": result.id,
        "charts": charts(result, words),
        "summands": summands(result),
        "land_map": _land_map(result),
        "sampling": list(_sampling(result)),
        "explained": {vintage.year: Explainer(result, vintage).explain(symbol) for vintage in result.vintages},
    }


def _alike_settings(components: list[ComponentResult]) -> list[tuple[list[str], Mapping[str, Any]]]:
    alike = defaultdict(list)
    for each in components:
        alike[str([each.about[key] for key in ("methodology", "options", "absent", "baseline_period")])].append(each)
    return [([each.id for each in own], own[0].about) for own in alike.values()]


def _by_rule(findings: Iterable[Finding], language: str) -> list[list[Finding]]:
    alike = defaultdict(list)
    for each in findings:
        alike[each.rule].append(each.in_language(language))
    return list(alike.values())


def _land_map(result: ComponentResult) -> Any:
    if "boundaries" not in result.tables or result.tables["boundaries"].empty:
        return None
    from tver_pipeline.export.report.land_map import land_map

    return land_map(result)


def figure_text(value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:,}" if isinstance(value, int) else f"{round(value, 3) + 0.0:,.3f}"


def _monitored(result: PeriodResult, in_thai: bool) -> Iterator[dict[str, Any]]:
    used = defaultdict(list)
    for each in result.components:
        for name, rows in ((name, rows) for name, rows in each.tables.items() if len(rows)):
            used[name].append(rows[cited_rows(each.vintages, name, len(rows))])
    for name, parts in sorted(used.items()):
        rows, table = pd.concat(parts), TABLES[name]
        measures = [
            (column.thai_heading if in_thai else column.name, rows[column.name].min(), rows[column.name].max())
            for column in table.columns
            # An earlier release kept a column that it did not know as text.
            if column.name in rows and rows[column.name].dtype.kind == "f" and rows[column.name].notna().any()
        ]
        if len(rows):
            meaning = table.thai if in_thai else table.meaning.split(". ")[0]
            yield {
                "table": name,
                "meaning": meaning,
                "rows": len(rows),
                "measures": measures,
                "files": sorted(rows.source_file.unique()),
            }


def _parameters(result: PeriodResult) -> list[dict[str, Any]]:
    """Those that a figure used or the project states, each with the years and components that had that value."""
    found: dict[tuple[Any, ...], dict[str, Any]] = {}
    for each in (Explainer(component, vintage) for component in result.components for vintage in component.vintages):
        stated = [name for name, given in each.vintage.parameters.items() if given.standing == "stated"]
        for name in dict.fromkeys([*Trace(each.evaluation, [each.result.tree.figures["net"]]).parameters, *stated]):
            parameter = each.parameter(name)
            row = found.setdefault(tuple(parameter.values()), parameter | {"years": {}, "components": {}})
            row["years"][each.vintage.year] = row["components"][each.result.id] = None
    return sorted(found.values(), key=lambda parameter: parameter["name"].casefold())


def _sampling(result: ComponentResult) -> Iterator[dict[str, Any]]:
    for name, symbols in SAMPLING.items():
        terms = [result.tree.equations[symbol] for symbol in symbols if symbol in result.tree.equations]
        terms, rows = [each for each in terms if each.sheet and each.sheet.name == name], {}
        for vintage in result.vintages if terms[1:] else ():
            values = [vintage.evaluation.value(each) for each in terms]
            sampled = np.flatnonzero(values[0]) if name == "stands" else range(len(values[0]))
            for row in map(int, sampled[:_MOST_SAMPLING_ROWS]):
                rows[subject(vintage, result.tree.sheets[name], row)] = [column[row] for column in values]
        if rows:
            yield {"meaning": result.tree.sheets[name].meaning, "terms": terms, "rows": rows}
