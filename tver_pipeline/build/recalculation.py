"""What today's records give for the days that the ledger asks about."""

import math
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from methodologies.core import Expr, Window
from methodologies.findings import PLACES_SHOWN, DataError, Finding, Findings, folded_together
from tver_pipeline.build.calculation import Calculation
from tver_pipeline.build.component_calculation import ComponentCalculation
from tver_pipeline.calculate.later_rules import later_rules
from tver_pipeline.calculate.prepare import figures_of
from tver_pipeline.figures import Summary, credits_of
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.workspace.periods import Period

_COSTS = ("baseline_removals", "project_emissions", "leakage")


class Earned(NamedTuple):
    """`faults` say why `credits` is None, or leaves something out."""

    credits: int | None
    buffer_share: float | None = None
    faults: tuple[Finding, ...] = ()
    is_whole: bool = True


class Recalculation:
    """Opens the project's files only if it must. `calculation` gives one of them that is already under way."""

    def __init__(
        self, project: str, files: Callable[[], ProjectFiles], calculation: Callable[[], Calculation] | None = None
    ) -> None:
        self.project, self.files, self._open = project, files, calculation

    @cached_property
    def known(self) -> dict[str, Any]:
        """Each answer so far, as plain data."""
        return {}

    @cached_property
    def _strict(self) -> Calculation:
        return self._open() if self._open else Calculation(self.project, self.files())

    @cached_property
    def _tolerant(self) -> Calculation:
        return Calculation(self.project, self.files(), later_rules())

    def period(self, period: Period, components: Collection[str] | None = None, *, tolerant: bool = False) -> Earned:
        """With `tolerant`, a rule that the first release lacked does not stop it."""
        key = _key(period, components, tolerant)
        return self._answer(key, lambda calculation: _earned(calculation, period, components), tolerant)

    def losses(self, window: Window) -> Earned:
        """The sum of those of its vintages that lose."""
        return self._answer(f"{window.start} {window.end}", lambda calculation: _lost(calculation, window), True)

    def _answer(self, key: str, work: Callable[[Calculation], Earned], tolerant: bool) -> Earned:
        if key not in self.known:
            try:
                found = work(self._strict)
            except DataError as error:
                found = Earned(None, faults=tuple(Findings(error.findings).errors))
            if tolerant and found.credits is None and all(each.rule in later_rules() for each in found.faults):
                with suppress(DataError):
                    found = work(self._tolerant)
            faults = [
                each.at(each.places[:PLACES_SHOWN], max(each.count - PLACES_SHOWN, 0)).as_data()
                for each in found.faults
            ]
            self.known[key] = [found.credits, found.buffer_share, faults, found.is_whole]
        credits, buffer_share, faults, is_whole = self.known[key]
        return Earned(credits, buffer_share, tuple(map(Finding.from_data, faults)), is_whole)


def as_known(period: Period, summary: Summary) -> dict[str, Any]:
    """A result of the same files, which then need not be found again."""
    return {_key(period): [summary["credits"], summary["buffer_share"], [], True]}


def _key(period: Period, components: Collection[str] | None = None, tolerant: bool = False) -> str:
    return f"{period.id} {period.window.start} {period.window.end} {components} {tolerant}"


def _earned(calculation: Calculation, period: Period, components: Collection[str] | None) -> Earned:
    result = calculation.result(period)
    if components and {each.id for each in calculation.components}.issuperset(components):
        # What a site that was added since gains in those days offsets nothing.
        result.components = [each for each in result.components if each.id in components or each.net < 0]
    summary = result.summary()
    return Earned(summary["credits"], summary["buffer_share"])


def _lost(calculation: Calculation, window: Window) -> Earned:
    credits, faults, is_whole = 0, Findings(), True
    for vintage in window.by_year():
        period, net = Period("", vintage), 0.0
        for each in calculation.components_in(vintage):
            prepared, has_stock = each.prepared(period), isinstance(each.component.model.project_removals, Expr)
            figures = figures_of(each.component, prepared)
            if figures is not None and (has_stock or figures.to_numpy().any()):
                net += figures.net.sum()
                continue
            is_whole = False
            faults += prepared.findings.unconfirmable_errors
            net += _change_in_stock(each, period) if has_stock else 0
        credits += min(credits_of(net), 0)
    return Earned(credits, None, tuple(folded_together(faults)), is_whole)


def _change_in_stock(each: ComponentCalculation, period: Period) -> float:
    """A stock is never missing, whatever other records are. The costs that can be found count too."""
    prepared, found = each.prepared(period), {}
    for name in ("project_removals", *_COSTS):
        with suppress(KeyError):  # a sheet that could not be prepared
            found[name] = float(prepared.vintages[0].evaluation.value(each.component.model.figures[name]))
    found = {name: value for name, value in found.items() if math.isfinite(value)}
    if "project_removals" not in found:
        raise DataError(*prepared.findings)
    return found.pop("project_removals") - sum(found.values())
