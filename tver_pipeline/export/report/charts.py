"""The report's charts, as SVG. Their words stand beside them in the page, where they cover nothing and can wrap."""

import io
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methodologies.core.trace import Trace
from methodologies.core.window import ONE_MONTH
from methodologies.messages.language import phrase
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.export.report.effects import figure_of, summands

GAIN, COST, NET, BASELINE, GAP = "#2f7d5b", "#b5542d", "#1d3557", "#7a7a7a", "#d7263d"
MOST_PANELS = 12
STRATA = ("#2f7d5b", "#4a7fb5", "#c9a227", "#8a62a8", "#3aa6a6", "#a67c52", "#7fae3d", "#7a7a7a")
_GASES = {"CH4": phrase("Methane"), "N2O": phrase("Nitrous oxide")}
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "tver",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
}
# Sheets of dated rows: the term or column whose monthly sum shows the activity.
_DATED_ACTIVITY = {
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
    legend: dict[str, str] = field(default_factory=dict)  # each name's colour


class Bar(NamedTuple):
    """`zero`, `left` and `width` are hundredths of the chart's width."""

    meaning: str
    figure: str
    value: float
    colour: str
    zero: float
    left: float
    width: float


def charts(result: ComponentResult, words: Callable[[str], str]) -> list[Chart]:
    return [*_monthly(result, words), *_fluxes(result, words), *_stocks(result)]


@contextmanager
def _drawn(chart: Chart) -> Iterator[Any]:
    """Axes for values by date. The user's own matplotlibrc must not change a package."""
    from matplotlib import dates, style  # slow to import, and some reports need none
    from matplotlib.figure import Figure

    with style.context(["default", _STYLE]):
        figure = Figure((4.6, 2.3), layout="constrained")
        yield (axes := figure.subplots())
        first, last = axes.get_xlim()
        axes.xaxis.set_major_locator(dates.AutoDateLocator(minticks=2, maxticks=5))
        axes.xaxis.set_major_formatter(dates.DateFormatter("%Y-%m" if last - first > 200 else "%Y-%m-%d"))
        axes.yaxis.set_major_formatter("{x:,.10g}")
        svg = io.StringIO()
        figure.savefig(svg, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    chart.svg = svg.getvalue()[svg.getvalue().index("<svg") :]


def source_bars(result: ComponentResult) -> list[Bar]:
    """What adds up to the net reduction, and then that."""
    parts = [(term, figure_of(term, result), part) for term, part in summands(result).items()]
    parts.append((net := result.tree.figures["net"], net, result.net))
    least, most = (end(0, *(part for _, _, part in parts)) for end in (min, max))
    scale = 99.8 / (most - least or 1)
    return [
        Bar(
            term.meaning,
            figure.meaning,
            part,
            NET if place == len(parts) else GAIN if part > 0 else COST,
            *(round(scale * length, 1) for length in (-least, min(part, 0) - least, abs(part))),
        )
        for place, (term, figure, part) in enumerate(parts, 1)
    ]


def _monthly(result: ComponentResult, words: Callable[[str], str]) -> Iterator[Chart]:
    window, tree = result.window, result.tree
    first, last = np.datetime64(window.start, "M"), np.datetime64(window.end, "M")
    months = np.arange(first, last + 2 * ONE_MONTH).astype("datetime64[s]")
    for name, sheet in tree.sheets.items():
        quantity = name.removeprefix("readings_")
        is_meter = quantity != name and not name.endswith("_BL")
        if not is_meter and (name not in _DATED_ACTIVITY or "date" not in sheet.labels):
            continue
        amounts, gaps = np.zeros(len(months) - 1), []
        term = tree.equations.get(f"{quantity}_span" if is_meter else _DATED_ACTIVITY[name])
        for vintage in result.vintages:
            rows = vintage.sheets[name].frame
            values = vintage.evaluation.value(sheet[_DATED_ACTIVITY[name]] if term is None else term)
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
        with _drawn(chart := Chart("monthly", title, "t" if term is None else term.unit)) as axes:
            axes.bar(months[:-1], amounts, np.diff(months) * 0.85, align="edge", color=GAIN)
            missing = pd.concat(gaps).nlargest(500, "hours") if gaps else pd.DataFrame(columns=["start", "end"])
            for gap in missing.itertuples():
                axes.axvspan(gap.start, gap.end, color=GAP, alpha=0.6, zorder=0)
                chart.legend[words("gap")] = GAP
        yield chart


def _fluxes(result: ComponentResult, words: Callable[[str], str]) -> Iterator[Chart]:
    for gas, title in _GASES.items():
        if f"F_day_{gas}_BL" not in result.tree.equations:
            continue
        days = pd.concat(
            vintage.sheets[f"days{suffix}"].frame.assign(
                flux=vintage.evaluation.value(result.tree.equations[f"F_day_{gas}{suffix}"])
            )
            for vintage in result.vintages
            for suffix in ("_BL", "_PJ")
        )
        for (season, stratum), own in list(days.groupby(["season", "stratum"], observed=True, sort=False))[
            :MOST_PANELS
        ]:
            chart = Chart("fluxes", title, f"mg/m²/h: {stratum}, {season}")
            with _drawn(chart) as axes:
                for scenario, colour in (("baseline", BASELINE), ("project", GAIN)):
                    chart.legend[words(scenario)] = colour
                    for _, plot in own[own.scenario == scenario].groupby("plot", observed=True, sort=False):
                        axes.plot(plot.date, plot.flux, ".-", color=colour, linewidth=0.9)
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
            with _drawn(chart := Chart("stocks", stock.meaning, term.unit)) as axes:
                for name, colour in zip(sorted(points), cycle(STRATA), strict=False):
                    axes.plot(*zip(*sorted(points[name].items()), strict=True), "o-", color=colour)
                    if by_stratum and len(points) <= len(STRATA):
                        chart.legend[name] = colour
                axes.axvspan(result.window.opens, result.window.closes, color=GAIN, alpha=0.08)
                axes.set_ylim(0, max(value for own in points.values() for value in own.values()) * 1.1 or 1)
            yield chart
