"""What each correction does to each period, found by calculating again without it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from methodologies import FIGURES
from methodologies.core.vintage import rows_at
from methodologies.findings import DataError, Finding, finding
from methodologies.language import phrase
from methodologies.tables import TABLES
from tver_pipeline.calculate.prepare import PreparedPeriod, cited_rows, figures_of, prepare_period
from tver_pipeline.figures import credits_of
from tver_pipeline.ingest.corrections.matching import Correction
from tver_pipeline.ingest.input_files import INPUTS
from tver_pipeline.ingest.project_tables import Inputs
from tver_pipeline.workspace.periods import Period


@dataclass
class Effect:
    correction: Correction
    exact: pd.DataFrame | None  # the change in each vintage's figures; None if there are none without it
    is_cited: bool  # the period rests on its rows

    @cached_property
    def change(self) -> pd.DataFrame | None:
        return None if self.exact is None else self.exact.round(6)

    @property
    def bears(self) -> bool:
        """Whether the period is known to depend on it."""
        return self.is_cited or (self.change is not None and bool(self.change.to_numpy().any()))

    def as_data(self, nets: Mapping[int, float]) -> dict[str, Any]:
        """`nets` are the whole project's, by year, since it is those that are rounded."""
        change, by_year = self.change, () if self.exact is None else self.exact.net.items()
        credits = sum(credits_of(nets[year]) - credits_of(nets[year] - rise) for year, rise in by_year)
        moved = {} if change is None else change[list(FIGURES[:6])].iterrows()
        return {
            **self.correction.stated,
            "file": self.correction.file.removeprefix(f"{INPUTS}/"),
            "place": str(self.correction.place),
            "position": self.correction.position,
            "bears": self.bears,
            "net": None if change is None else float(change.net.sum()) + 0.0,
            "credits": None if change is None else credits,
            "figures": [[year, name] for year, row in moved for name in row.index[row != 0]],
        }


def effects_on(inputs: Inputs, periods: Sequence[PreparedPeriod]) -> dict[Period, list[Effect]]:
    """By period. Each correction's files are read again once for them all."""
    component, records = inputs.component, inputs.records()
    figures = {each.period: own for each in periods if (own := figures_of(component, each)) is not None}
    sound = [each for each in periods if each.period in figures]
    found: dict[Period, list[Effect]] = {each.period: [] for each in sound}
    for correction in inputs.corrections:
        without = None
        with suppress(DataError):
            without = records if correction.action == "confirm" else inputs.without(correction)
        at = correction.file, correction.sheet, [correction.edit[:2]]
        rows = {table: rows_at(records.tables[table], *at) for table in correction.tables}
        for each in sound:
            before = own = figures[each.period]
            if without is not records:
                before = without and figures_of(component, prepare_period(component, without, each.period))
            is_cited = any((mask & cited_rows(each.vintages, table, len(mask))).any() for table, mask in rows.items())
            found[each.period].append(Effect(correction, None if before is None else own - before, is_cited))
    return found


def raised_credits(effects: Sequence[Effect], period: str) -> Iterator[Finding]:
    for effect in effects:
        correction = effect.correction
        rows = f"{correction.stated['file']}:{correction.stated['row']}"
        if effect.change is not None and (rise := effect.change.net.sum()) > 0:
            remark = phrase("{rows}: {rise:+,.3f} tCO2e in {period}", rows=rows, rise=rise, period=period)
            yield finding("correction-raises-credits", correction.place._replace(value=remark))
        elif effect.change is None and correction.action == "exclude" and not _leaves_a_gap(correction):
            yield finding("correction-raises-credits/unknown", correction.place._replace(value=rows))


def _leaves_a_gap(correction: Correction) -> bool:
    """A missing reading already goes against the project."""
    return all(any(column.logged for column in TABLES[table].columns) for table in correction.tables)
