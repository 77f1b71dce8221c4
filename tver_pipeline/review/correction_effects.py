"""What each correction does to each period, found by calculating again without it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from methodologies import FIGURES
from methodologies.messages.findings import Finding, finding
from methodologies.messages.language import phrase
from methodologies.tables import TABLES
from tver_pipeline.calculate.prepare import Figures, PreparedPeriod, cited_rows, figures_of
from tver_pipeline.figures import credits_of
from tver_pipeline.ingest.corrections.matching import Correction
from tver_pipeline.ingest.input_files import INPUTS
from tver_pipeline.ingest.records.period_records import PeriodRecords
from tver_pipeline.review.without import change_in_figures


@dataclass
class Effect:
    correction: Correction
    change: Figures | None  # in each vintage's figures; None if there are no figures without it
    is_cited: bool  # the period depends on its rows

    @property
    def net(self) -> float | None:
        return None if self.change is None else sum(round(year["net"], 6) for year in self.change.values()) + 0.0

    @property
    def bears(self) -> bool:
        """Return True if the period is known to depend on it."""
        return self.is_cited or bool(self._moved(FIGURES))

    def _moved(self, names: Sequence[str]) -> list[list[Any]]:
        return [
            [year, name] for year, change in (self.change or {}).items() for name in names if round(change[name], 6)
        ]

    def as_data(self, position: int, nets: Mapping[int, float]) -> dict[str, Any]:
        """`position` is its place among the period's corrections. `nets` are the whole project's, by year."""
        by_year = (self.change or {}).items()
        credits = sum(credits_of(nets[year]) - credits_of(nets[year] - change["net"]) for year, change in by_year)
        return {
            **self.correction.stated,
            "file": self.correction.file.removeprefix(f"{INPUTS}/"),
            "place": str(self.correction.place),
            "position": position,
            "bears": self.bears,
            "net": self.net,
            "credits": None if self.change is None else credits,
            "figures": self._moved(FIGURES[:6]),
        }


def effects_on(period: PeriodRecords, prepared: PreparedPeriod) -> list[Effect]:
    """Find the effect of each correction of the rows that the period could use."""
    component = period.inputs.component
    if not period.corrections or figures_of(component, prepared) is None:
        return []
    cited = cache(lambda table: cited_rows(prepared.vintages, table, len(period.rows[table])))
    effects = []
    for correction in period.corrections:
        if correction.action == "confirm":
            change: Figures | None = {vintage.year: dict.fromkeys(FIGURES, 0.0) for vintage in prepared.vintages}
        else:
            change = change_in_figures(component, prepared, period.without(correction))
        place = correction.file, correction.sheet, correction.edit.first, correction.edit.last
        is_cited = any(cited(table)[period.rows[table].at(*place)].any() for table in correction.tables)
        effects.append(Effect(correction, change, is_cited))
    return effects


def raised_credits(effects: Sequence[Effect], period: str) -> Iterator[Finding]:
    for effect in effects:
        correction, rise = effect.correction, effect.net
        rows = f"{correction.stated['file']}:{correction.stated['row']}"
        if rise is not None and rise > 0:
            remark = phrase("{rows}: {rise:+,.3f} tCO2e in {period}", rows=rows, rise=rise, period=period)
            yield finding("correction-raises-credits", correction.place._replace(value=remark))
        elif rise is None and correction.action == "exclude" and not _leaves_a_gap(correction):
            yield finding("correction-raises-credits/unknown", correction.place._replace(value=rows))


def _leaves_a_gap(correction: Correction) -> bool:
    """A missing reading already goes against the project."""
    return all(any(column.logged for column in TABLES[table].columns) for table in correction.tables)
