"""report.html: one self-contained page on a period, in English or Thai."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from methodologies.core.trace import Trace
from methodologies.language import term, translated
from methodologies.tables import TABLES
from tver_pipeline import __version__
from tver_pipeline.calculate.prepare import cited_rows
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.export.charts import charts
from tver_pipeline.export.effects import adjustments, components
from tver_pipeline.export.explanation import Explainer, shown, subject
from tver_pipeline.figures import FIGURES
from tver_pipeline.notation.dates import BUDDHIST_ERA, THAI_MONTHS_SHORT

_HERE = Path(__file__).parent
PLACES_LISTED = 50
_NOT_ABOUT_FILES = ("confirmed", "register-wraps")  # notes with a section of their own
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


def report_html(result: PeriodResult, language: str) -> str:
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
    }
    explainers = [Explainer(result, vintage) for vintage in result.vintages]
    return templates.get_template("report.html").render(
        language=language,
        result=result,
        about=result.about,
        summary=result.summary(),
        figures={figure: result.tree.figures[figure].meaning for figure in FIGURES},
        charts=charts(result, words),
        land_map=_land_map(result),
        components=components(result),
        adjustments=list(adjustments(result)),
        monitored=list(_monitored(result, in_thai)),
        parameters=_parameters(result, explainers),
        sampling=list(_sampling(result)),
        explained={each.vintage.year: each.explain("credits") for each in explainers},
        warnings=[each.in_language(language) for each in result.warnings],
        notes=[each.in_language(language) for each in result.notes if each.rule not in _NOT_ABOUT_FILES],
        told={rule: [n.in_language(language) for n in result.notes if n.rule == rule] for rule in _NOT_ABOUT_FILES},
        estimate={int(year): share for year, share in result.about.get("estimate", {}).items() if share is not None},
        places_listed=PLACES_LISTED,
        release=__version__,
    )


def _land_map(result: PeriodResult) -> Any:
    if "boundaries" not in result.tables or result.tables["boundaries"].empty:
        return None
    from tver_pipeline.export.land_map import land_map

    return land_map(result)


def figure_text(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{round(value, 3) + 0.0:,.3f}"


def _monitored(result: PeriodResult, in_thai: bool) -> Iterator[dict[str, Any]]:
    for name in sorted(result.tables):
        if not len(rows := result.tables[name]):
            continue
        rows, table = rows[cited_rows(result.vintages, name, len(rows))], TABLES[name]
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


def _parameters(result: PeriodResult, explainers: list[Explainer]) -> list[dict[str, Any]]:
    """Those that a figure used or the project states, each with the years in which it had that value."""
    found: dict[tuple[Any, ...], dict[str, Any]] = {}
    for each in explainers:
        stated = [name for name, given in each.vintage.parameters.items() if given.standing == "stated"]
        for name in dict.fromkeys([*Trace(each.evaluation, [result.tree.figures["net"]]).parameters, *stated]):
            parameter = each.parameter(name)
            found.setdefault(tuple(parameter.values()), parameter | {"years": []})["years"].append(each.vintage.year)
    return sorted(found.values(), key=lambda parameter: parameter["name"].casefold())


def _sampling(result: PeriodResult) -> Iterator[dict[str, Any]]:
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
