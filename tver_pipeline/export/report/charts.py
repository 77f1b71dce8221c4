"""The report's charts, as SVG. Their text stays text, so that the browser sets the Thai."""

import io
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import dates as axis_dates
from matplotlib import rc_context
from matplotlib.figure import Figure

from methodologies.core.trace import Trace
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.export.report.effects import summands

GAIN, COST, BASELINE, GAP = "#2f7d5b", "#b5542d", "#7a7a7a", "#d7263d"
MOST_PANELS = 12
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "tver",
    "text.parse_math": False,
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.limits": (-5, 12),
    "axes.formatter.useoffset": False,
}
# Sheets of dated rows: the term or column whose monthly sum shows the activity.
DATED_ACTIVITY = {
    "invoices": "CO2_fuel",
    "invoices_SITE": "CO2_fuel_SITE",
    "deliveries": "weight_t",
    "fertilizer_PJ": "t_applied_PJ",
}


@dataclass
class Chart:
    """`kind` names its section of the report; `title` is an English meaning, to be translated."""

    kind: str
    title: str
    detail: str = ""
    svg: str = ""


def charts(result: ComponentResult, words: Callable[[str], str]) -> list[Chart]:
    return [*_sources(result), *_monthly(result, words), *_fluxes(result, words), *_stocks(result)]


@contextmanager
def _drawn(chart: Chart, height: float, width: float = 4.6) -> Iterator[Any]:
    with rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        figure = Figure((width, height), layout="constrained")
        yield figure.subplots()
        svg = io.StringIO()
        figure.savefig(svg, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    chart.svg = svg.getvalue()[svg.getvalue().index("<svg") :]


def _date_axis(axes: Any) -> None:
    axes.xaxis.set_major_locator(axis_dates.AutoDateLocator(minticks=2, maxticks=5))
    first, last = axes.get_xlim()
    axes.xaxis.set_major_formatter(axis_dates.DateFormatter("%Y-%m" if last - first > 200 else "%Y-%m-%d"))


def _sources(result: ComponentResult) -> Iterator[Chart]:
    parts = {term.symbol: part for term, part in summands(result).items()} | {"net": result.net}
    with _drawn(chart := Chart("sources", "", "tCO2e"), 0.7 + 0.25 * len(parts), 9) as axes:
        colours = [GAIN if part > 0 else COST for part in parts.values()]
        bars = axes.barh(list(parts), list(parts.values()), color=[*colours[:-1], "#1d3557"])
        axes.bar_label(bars, fmt="{:,.1f}", padding=3)
        axes.axvline(0, color="black", linewidth=0.6)
        axes.invert_yaxis()
        axes.use_sticky_edges = False
        axes.margins(x=0.1)
    yield chart


def _monthly(result: ComponentResult, words: Callable[[str], str]) -> Iterator[Chart]:
    window, tree = result.window, result.tree
    months = np.arange(np.datetime64(window.start, "M"), np.datetime64(window.end, "M") + 2).astype("datetime64[s]")
    for name, sheet in tree.sheets.items():
        quantity = name.removeprefix("readings_")
        is_meter = quantity != name and not name.endswith("_BL")
        if not is_meter and (name not in DATED_ACTIVITY or "date" not in sheet.labels):
            continue
        amounts, gaps = np.zeros(len(months) - 1), []
        term = tree.equations.get(f"{quantity}_span" if is_meter else DATED_ACTIVITY[name])
        for vintage in result.vintages:
            rows = vintage.sheets[name].frame
            values = vintage.evaluation.value(sheet[DATED_ACTIVITY[name]] if term is None else term)
            if is_meter:
                bounds = np.clip(months, vintage.window.opens, vintage.window.closes)
                start, end = rows.start.to_numpy()[:, None], rows.end.to_numpy()[:, None]
                spread = np.diff(np.clip((bounds - start) / (end - start), 0, 1))
                amounts += (values * rows.share.to_numpy() / spread.sum(axis=1)) @ spread  # a check meter's is less
                gaps.append(vintage.sheets[f"gaps_{quantity}"].frame)
            else:
                amounts += np.bincount(np.searchsorted(months, rows.date, "right") - 1, values, len(amounts))
        if not amounts.any():
            continue
        title = tree.equations[quantity].meaning if is_meter else sheet.meaning
        with _drawn(chart := Chart("monthly", title, "t" if term is None else term.unit), 2.3) as axes:
            axes.bar(months[:-1], amounts, np.diff(months) * 0.85, align="edge", color=GAIN)
            missing = pd.concat(gaps).nlargest(500, "hours") if gaps else pd.DataFrame(columns=["start", "end"])
            for place, gap in enumerate(missing.itertuples()):
                axes.axvspan(gap.start, gap.end, color=GAP, alpha=0.6, label=None if place else words("gap"))
            if len(missing):
                axes.legend(loc="lower right", framealpha=0.9)
            _date_axis(axes)
        yield chart


def _fluxes(result: ComponentResult, words: Callable[[str], str]) -> Iterator[Chart]:
    for gas in (gas for gas in ("CH4", "N2O") if f"F_day_{gas}_BL" in result.tree.equations):
        days = pd.concat(
            vintage.sheets[f"days{suffix}"].frame.assign(
                flux=vintage.evaluation.value(result.tree.equations[f"F_day_{gas}{suffix}"])
            )
            for vintage in result.vintages
            for suffix in ("_BL", "_PJ")
        )
        for (season, stratum), own in list(days.groupby(["season", "stratum"], observed=True))[:MOST_PANELS]:
            with _drawn(chart := Chart("fluxes", "", f"{gas}, mg/m²/h: {stratum}, {season}"), 2.3) as axes:
                for scenario, colour in (("baseline", BASELINE), ("project", GAIN)):
                    for place, (_, plot) in enumerate(own[own.scenario == scenario].groupby("plot", observed=True)):
                        axes.plot(
                            plot.date,
                            plot.flux,
                            ".-",
                            color=colour,
                            linewidth=0.9,
                            label=None if place else words(scenario),
                        )
                axes.legend(frameon=False)
                _date_axis(axes)
            yield chart


def _stocks(result: ComponentResult) -> Iterator[Chart]:
    """Each stratum's densities; a build of the first release has only the whole project's stock."""
    by_stratum = "tracts" in result.tree.sheets
    for pool in ("tree", "sapling", "soil"):
        stock = result.tree.equations.get(f"C_{pool}")
        if stock is None or not (term := result.tree.equations[f"c_{pool}"] if by_stratum else stock).sheet:
            continue
        points: dict[str, dict[Any, float]] = defaultdict(dict)
        for vintage in result.vintages:
            used: Any = Trace(vintage.evaluation, [result.tree.figures["net"]]).equations.get(term, [])
            rows = vintage.sheets[term.sheet.name].frame.assign(value=vintage.evaluation.value(term)).loc[used]
            for row in rows.itertuples():
                points[row.stratum if by_stratum else ""][row.date] = row.value
        if points:
            with _drawn(chart := Chart("stocks", stock.meaning, term.unit), 2.3) as axes:
                lines = [
                    axes.plot(*zip(*sorted(points[name].items()), strict=True), "o-")[0] for name in sorted(points)
                ]
                if by_stratum and len(points) <= MOST_PANELS:
                    axes.legend(lines, sorted(points), frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
                axes.axvspan(result.window.opens, result.window.closes, color=GAIN, alpha=0.08)
                axes.set_ylim(0, max(value for own in points.values() for value in own.values()) * 1.1 or 1)
                _date_axis(axes)
            yield chart
