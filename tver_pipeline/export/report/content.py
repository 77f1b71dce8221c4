"""What the report says of a period, for the web page and the Word draft alike."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methodologies.core import Equation
from methodologies.core.table import Column, Table
from methodologies.core.trace import Trace
from methodologies.core.units import UNITS
from methodologies.messages.findings import Finding
from methodologies.messages.language import translated, words_in
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.export.explain import MOST_IN_FULL, Explainer, figures_in_words, shown, subject
from tver_pipeline.export.report.effects import adjustments
from tver_pipeline.export.report.monitoring import MeterTotal, Monitored, meter_totals, monitored
from tver_pipeline.export.totals import Breakdown, breakdowns
from tver_pipeline.figures import TONNES, Summary
from tver_pipeline.ledger.rule import Line, why_issuable_differs
from tver_pipeline.notation.dates import BUDDHIST_ERA, THAI_MONTHS_SHORT

_NOT_ABOUT_FILES = ("confirmed", "register-wraps")  # notes with a section of their own
_MOST_ROWS = 200  # of sampling, or of strata
# For each sheet, the terms that say how precise its sampling is.
_SAMPLING = {
    "censuses": ("C_tree", "h_plots", "precision"),
    "stands": ("n_plots", "sampled", "c_tree", "CV"),
    "spans": ("dC", "H", "U"),
    "steps_tree": ("dC_tree", "H", "U"),  # where a build of the first release has them
    "groups": tuple(
        f"{name}_{gas}_{case}" for gas in ("CH4", "N2O") for case in ("BL", "PJ") for name in ("EF_mean", "U_EF")
    ),
}


class TextTable(NamedTuple):
    """A table of text, whose columns after the first `labels` hold numbers."""

    headings: list[str]
    rows: list[list[str]]
    labels: int = 1


def figure_text(value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:,}" if isinstance(value, int) else f"{round(value, 3) + 0.0:,.3f}"


def value_text(value: Any) -> str:
    return "–" if value is None else shown(value)


@dataclass
class Report:
    """`ledger` ends with the period."""

    result: PeriodResult
    language: str = "en"
    ledger: Sequence[Line] = ()

    def __post_init__(self) -> None:
        self.words: Callable[[str], str] = words_in(self.language)
        self.summary: Summary = self.result.summary()
        self.in_thai = self.language == "th"

    def day(self, text: str) -> str:
        found = date.fromisoformat(text)
        return f"{found.day} {THAI_MONTHS_SHORT[found.month - 1]} {found.year + BUDDHIST_ERA}" if self.in_thai else text

    def year(self, year: int) -> str:
        return f"{year + BUDDHIST_ERA} ({year})" if self.in_thai else str(year)

    def short_year(self, year: int) -> int:
        return year + BUDDHIST_ERA * self.in_thai

    def days(self, ends: Iterable[str]) -> str:
        return " – ".join(map(self.day, ends))

    def unit_of(self, column: Column) -> str:
        return UNITS[column.unit].thai if self.in_thai and column.unit in UNITS else column.unit.replace("_per_", "/")

    def meaning_of(self, declared: Table | Column) -> str:
        return declared.thai if self.in_thai else declared.meaning.split(". ")[0]

    @cached_property
    def figures(self) -> dict[str, str]:
        return figures_in_words(self.words)

    @cached_property
    def figures_in_use(self) -> list[str]:
        tonnes = [figures for each in self.result.components for figures in each.tonnes.values()]
        return [name for name in TONNES if name == "net" or any(each[name] for each in tonnes)]

    @cached_property
    def estimate(self) -> dict[int, tuple[str, str]]:
        """By year: its share of the estimate, and how far the net lies from that."""
        shares, found = self.result.about.get("estimate", {}), {}
        for year, net in ((vintage["year"], vintage["net"]) for vintage in self.summary["vintages"]):
            if (share := shares.get(str(year))) is not None:
                found[year] = figure_text(share), f"{(net - share) / abs(share):+.1%}" if share else "–"
        return found

    @property
    def issuable_differs(self) -> bool:
        return bool(self.ledger) and self.ledger[-1].issuable != self.summary["credits"]

    @property
    def why_issuable_differs(self) -> str:
        return translated(why_issuable_differs(self.ledger[-1]), self.language) if self.ledger else ""

    @property
    def ledger_note(self) -> str:
        return self.words(
            "What a locked period was issued never changes. If it now earns less, the first unlocked period after it "
            "pays the difference, once. A rise is not credited."
        )

    def name_of(self, line: Line) -> str:
        return line.period if line.project == self.result.project else line.name

    def marks_of(self, line: Line) -> list[str]:
        """What a reader must know of a line of the ledger."""
        words = self.words
        kinds = {
            "locked": words("locked"),
            "held": words("its days are locked already"),
            "unlisted": words("in no period: only a loss counts"),
        }
        return list(filter(None, [kinds.get(line.kind), words("records missing") * line.records_missing]))

    @cached_property
    def methodologies(self) -> list[Mapping[str, Any]]:
        return list({each.about["methodology"]: each.about for each in self.result.components}.values())

    @property
    def has_landfill(self) -> bool:
        return any("LANDFILL" in each.tree.equations for each in self.result.components)

    @property
    def landfill_note(self) -> str:
        return self.words(
            "The landfill baseline credits about a hundred years of decay in the year in which the waste is delivered, "
            "as TGO's slides do."
        )

    @cached_property
    def in_full(self) -> list[ComponentResult]:
        """The components whose charts and equations are shown: of many, the largest of each methodology."""
        components = self.result.components
        if len(components) <= MOST_IN_FULL:
            return components
        largest = {each.about["methodology"]: each for each in sorted(components, key=lambda each: abs(each.net))}
        return [each for each in components if each in largest.values()]

    @cached_property
    def alike_settings(self) -> list[tuple[list[str], Mapping[str, Any]]]:
        alike, keys = defaultdict(list), ("methodology", "options", "absent", "baseline_period")
        for each in self.result.components:
            alike[str([each.about[key] for key in keys])].append(each)
        return [([each.id for each in own], own[0].about) for own in alike.values()]

    @staticmethod
    def options(about: Mapping[str, Any]) -> str:
        chosen = {name: choice for name, choice in about["options"].items() if choice}
        return "; ".join(f"{name}: {c if isinstance(c, str) else ', '.join(c)}" for name, c in chosen.items())

    @cached_property
    def adjustments(self) -> list[tuple[str, int, Equation, float]]:
        return [(each.id, *found) for each in self.result.components for found in adjustments(each)]

    @cached_property
    def monitored(self) -> list[Monitored]:
        return list(monitored(self.result))

    @cached_property
    def _breakdowns(self) -> dict[ComponentResult, list[Breakdown]]:
        return {each: list(breakdowns(each)) for each in self.result.components}

    @cached_property
    def meters(self) -> list[MeterTotal]:
        return [total for each, own in self._breakdowns.items() for total in meter_totals(each, own)]

    @cached_property
    def by_meter(self) -> TextTable:
        words = self.words
        headings = [words("Meter"), words("Quantity"), words("Unit"), words("As read"), words("Adjustments")]
        rows = [
            [
                " ".join(filter(None, [each.component, each.meter.meter_id])),
                words(each.quantity.meaning),
                each.quantity.unit,
                *map(figure_text, (each.read, each.counted - each.read, each.counted)),
            ]
            for each in self.meters
        ]
        return TextTable([*headings, words("Counted")], rows, 3)

    def by_stratum(self, component: ComponentResult) -> TextTable | None:
        if not (tables := [each.table() for each in self._breakdowns[component] if each.kind == "stratum"]):
            return None
        whole = pd.DataFrame(component.tonnes).sum(axis=1)
        whole = whole[(whole != 0) | (whole.index == "net")]
        table = pd.concat(tables).groupby(level=0).sum().reindex(columns=whole.index, fill_value=0.0)
        listed = table.loc[table.net.abs().nlargest(_MOST_ROWS).index].sort_index()
        rows = list(listed.iterrows())
        if len(table) > len(listed):
            rows.append((self.words("The others, which the workbook lists"), table.sum() - listed.sum()))
        if (rest := whole - table.sum()).round(3).any():
            rows.append((self.words("Not by stratum"), rest))
        rows.append((self.words("Total"), whole))
        return TextTable(
            ["tCO2e", *(self.figures[name] for name in whole.index)],
            [[name, *map(figure_text, row.tolist())] for name, row in rows],
        )

    @cached_property
    def parameters(self) -> list[dict[str, Any]]:
        """Those that a figure used or the project states, each with the years and components that had that value."""
        found: dict[tuple[Any, ...], dict[str, Any]] = {}
        for each in (Explainer(own, vintage) for own in self.result.components for vintage in own.vintages):
            stated = [name for name, given in each.vintage.parameters.items() if given.standing == "stated"]
            used = Trace(each.evaluation, [each.result.tree.figures["net"]]).parameters
            for parameter in map(each.parameter, dict.fromkeys([*used, *stated])):
                row = found.setdefault(tuple(parameter.values()), parameter | {"years": {}, "components": {}})
                row["years"][each.vintage.year] = row["components"][each.result.id] = None
        return sorted(found.values(), key=lambda parameter: parameter["name"].casefold())

    def holds_for(self, parameter: Mapping[str, Any]) -> str:
        """The years and components of one of `parameters`, unless they are all."""
        years, ids = parameter["years"], list(parameter["components"])
        own = list(map(self.year, years)) if len(years) < len(self.summary["vintages"]) else []
        return ", ".join([*own, *[self.first_few(ids)] * (len(ids) < len(self.result.components))])

    @staticmethod
    def first_few(names: Sequence[str], most: int = 5) -> str:
        return ", ".join(names[:most]) + (f" + {len(names) - most}" if names[most:] else "")

    @cached_property
    def warnings(self) -> list[list[Finding]]:
        return self._by_rule(self.result.warnings)

    @cached_property
    def notes(self) -> list[list[Finding]]:
        """On how the files were read."""
        return self._by_rule(each for each in self.result.notes if each.rule not in _NOT_ABOUT_FILES)

    def noted(self, rule: str) -> list[Finding]:
        return [each.in_language(self.language) for each in self.result.notes if each.rule == rule]

    def _by_rule(self, findings: Iterable[Finding]) -> list[list[Finding]]:
        alike = defaultdict(list)
        for each in findings:
            alike[each.rule].append(each.in_language(self.language))
        return list(alike.values())

    @staticmethod
    def sampling(result: ComponentResult) -> Iterator[dict[str, Any]]:
        for name, symbols in _SAMPLING.items():
            terms = [result.tree.equations[symbol] for symbol in symbols if symbol in result.tree.equations]
            terms, rows = [each for each in terms if each.sheet and each.sheet.name == name], {}
            for vintage in result.vintages if terms[1:] else ():
                values = [vintage.evaluation.value(each) for each in terms]
                sampled = np.flatnonzero(values[0]) if name == "stands" else range(len(values[0]))
                for row in map(int, sampled[:_MOST_ROWS]):
                    rows[subject(vintage, result.tree.sheets[name], row)] = [column[row] for column in values]
            if rows:
                yield {"meaning": result.tree.sheets[name].meaning, "terms": terms, "rows": dict(sorted(rows.items()))}
