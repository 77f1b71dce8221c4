"""Answers the ledger's questions from the engine: what the records give for a period, and for days in no period."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from methodologies.core import Window
from methodologies.messages.findings import PLACES_SHOWN, DataError, Finding, Findings, folded_together
from methodologies.revisions import LENIENT_RULES, TODAYS_RULES, Rules, later_errors
from tver_pipeline.build.engine import Engine
from tver_pipeline.calculate.summary import summary_of
from tver_pipeline.figures import credits_of
from tver_pipeline.ledger.account import Earned
from tver_pipeline.workspace.periods import Period


class EngineEarnings:
    """The engine is opened only if a question is not among the `answers`. Those are plain data, for a build to keep."""

    def __init__(self, open_engine: Callable[[Rules], Engine], answers: Mapping[str, Any] | None = None) -> None:
        self._engine, self.answers = cache(open_engine), dict(answers or {})

    @classmethod
    def of(cls, engine: Engine) -> "EngineEarnings":
        return cls(lambda rules: engine if rules == engine.rules else Engine(engine.project.id, engine.files, rules))

    def period(self, period: Period, components: Sequence[str] | None = None, *, lenient: bool = False) -> Earned:
        question = f"earned {period.id} {period.window.start} {period.window.end} {components} {lenient}"
        return self._answer(question, lambda engine: _earned(engine, period, components), lenient)

    def losses(self, window: Window) -> Earned:
        """Add up the credits of the window's vintages whose net is negative."""
        return self._answer(f"lost {window.start} {window.end}", lambda engine: _lost(engine, window), lenient=True)

    def _answer(self, question: str, find: Callable[[Engine], Earned], lenient: bool) -> Earned:
        def by(rules: Rules) -> list[Any]:
            engine = self._engine(rules)
            return engine.answer(question, lambda: _as_data(find(engine)))

        if question not in self.answers:
            try:
                self.answers[question] = by(TODAYS_RULES)
            except DataError as error:
                self.answers[question] = _as_data(Earned(None, faults=Findings(error.findings).errors))
            strict = _from_data(self.answers[question])
            if lenient and strict.credits is None and all(fault.rule in later_errors() for fault in strict.faults):
                with suppress(DataError):
                    self.answers[question] = by(LENIENT_RULES)
        return _from_data(self.answers[question])


def _as_data(earned: Earned) -> list[Any]:
    shortened = [fault.at(fault.places[:PLACES_SHOWN], max(fault.count - PLACES_SHOWN, 0)) for fault in earned.faults]
    return [earned.credits, earned.buffer_share, [fault.as_data() for fault in shortened], earned.is_whole]


def _from_data(data: list[Any]) -> Earned:
    credits, buffer_share, faults, is_whole = data
    return Earned(credits, buffer_share, [Finding.from_data(fault) for fault in faults], is_whole)


def _earned(engine: Engine, period: Period, components: Sequence[str] | None) -> Earned:
    outcome = engine.outcome(period)
    summary = outcome.summary
    if summary is None:
        return Earned(None, faults=outcome.errors)
    if components and {component.id for component in engine.project.components}.issuperset(components):
        # What a site that was added since gains in those days offsets nothing.
        counted = [totals for totals in engine.totals(period) if totals.id in components or totals.net < 0]
        summary = summary_of(engine.project.id, period, counted, 0)
    return Earned(summary["credits"], summary["buffer_share"])


def _lost(engine: Engine, window: Window) -> Earned:
    credits, faults, is_whole = 0, Findings(), True
    for vintage in window.by_year():
        nets = [work.unlisted_net(vintage) for work in engine.components_in(vintage)]
        for unlisted in nets:
            if unlisted.net is None:
                return Earned(None, faults=unlisted.faults)
        is_whole = is_whole and all(unlisted.is_whole for unlisted in nets)
        faults += (fault for unlisted in nets for fault in unlisted.faults)
        credits += min(credits_of(sum(unlisted.net or 0 for unlisted in nets)), 0)
    return Earned(credits, None, folded_together(faults), is_whole)
