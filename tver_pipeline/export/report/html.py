"""report.html: one self-contained page on a period, in English or Thai."""

from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2

from methodologies.messages.findings import PLACES_SHOWN
from methodologies.messages.language import translated
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.export.evidence_list import evidence_list
from tver_pipeline.export.explain import MOST_IN_FULL, Explainer
from tver_pipeline.export.report.charts import charts, source_bars
from tver_pipeline.export.report.content import Report, figure_text, value_text
from tver_pipeline.release import VERSION

PLACES_LISTED = 50


def report_html(report: Report) -> str:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "t": report.words,
        "place": lambda place: translated(str(place), report.language),
        "day": report.day,
        "year": report.year,
        "shown": value_text,
        "figure": figure_text,
        "link": quote,
    }
    result = report.result
    return templates.get_template("page.html").render(
        report=report,
        result=result,
        about=result.about,
        summary=report.summary,
        in_full=[_in_full(each, report) for each in report.in_full],
        evidence=evidence_list(result),
        places_listed=PLACES_LISTED if len(result.components) <= MOST_IN_FULL else PLACES_SHOWN,
        release=VERSION,
    )


def _in_full(result: ComponentResult, report: Report) -> dict[str, Any]:
    symbol = "net" if result.id else "credits"
    return {
        "id": result.id,
        "bars": source_bars(result),
        "charts": charts(result, report.words),
        "by_stratum": report.by_stratum(result),
        "land_map": _land_map(result),
        "sampling": list(report.sampling(result)),
        "explained": {vintage.year: Explainer(result, vintage).explain(symbol) for vintage in result.vintages},
    }


def _land_map(result: ComponentResult) -> Any:
    if "boundaries" not in result.tables or result.tables["boundaries"].empty:
        return None
    from tver_pipeline.export.report.land_map import land_map

    return land_map(result)
