"""Monitoring periods: listed, or generated from one word."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from methodologies.core import Window
from methodologies.core.window import today
from methodologies.messages.findings import did_you_mean, refusal
from methodologies.messages.language import term
from tver_pipeline import limits
from tver_pipeline.notation.dates import common_year
from tver_pipeline.workspace.document import YamlDocument
from tver_pipeline.workspace.folders import is_safe_id
from tver_pipeline.workspace.schema import ProjectFile

_KEY = "monitoring_periods"
_MONTHS_IN = {"yearly": 12, "quarterly": 3, "monthly": 1}


@dataclass(frozen=True)
class Period:
    id: str
    window: Window

    @property
    def begun(self) -> bool:
        return self.window.start <= today()

    @property
    def ended(self) -> bool:
        return self.window.end < today()


@dataclass(frozen=True)
class Selection:
    """Which periods a command is about. An open period is calculated only if it is named."""

    named: tuple[str, ...] = ()
    first_year: int | None = None
    last_year: int | None = None

    def holds(self, period: Period) -> bool:
        return (
            (not self.named or period.id in self.named)
            and (self.first_year is None or period.window.end.year >= common_year(self.first_year))
            and (self.last_year is None or period.window.start.year <= common_year(self.last_year))
        )

    def leaves_open(self, period: Period) -> bool:
        return not period.ended and period.id not in self.named

    def require_named(self, known: list[str]) -> None:
        for name in self.named:
            if name not in known:
                raise refusal(
                    "unknown-period",
                    name=name,
                    hint=did_you_mean(name, known),
                    choices=", ".join(list(dict.fromkeys(known))[:30]),
                )


def read_periods(file: ProjectFile, document: YamlDocument) -> tuple[Period, ...]:
    word, crediting = document.data.get(_KEY), file.crediting_period.window
    if isinstance(word, str) and word.lower() in _MONTHS_IN:
        periods = _generated(crediting, _MONTHS_IN[word.lower()])
    else:
        periods = [Period(listed.id, listed.window) for listed in file.monitoring_periods]
    if not periods:
        hint = did_you_mean(str(word), _MONTHS_IN)
        document.fault((_KEY,), "no-periods/word" if isinstance(word, str) else "no-periods", word=word, hint=hint)
    elif len(periods) > limits.PERIODS:
        document.fault((_KEY,), "over-limit/periods", count=len(periods), limit=limits.PERIODS)
    else:
        _judge(periods, crediting, document)
    return tuple(sorted(periods, key=lambda period: period.window))


def _generated(crediting: Window, months: int) -> list[Period]:
    periods = []
    for first in range(crediting.start.year * 12, (crediting.end.year + 1) * 12, months):
        start, after = (date(count // 12, count % 12 + 1, 1) for count in (first, first + months))
        if window := crediting.overlap(Window(start, after - timedelta(1))):
            part = {12: "", 3: f"-Q{start.month // 3 + 1}", 1: f"-{start.month:02}"}[months]
            periods.append(Period(f"{start.year}{part}", window))
    return periods


def _judge(periods: list[Period], crediting: Window, document: YamlDocument) -> None:
    seen = set()
    for place, period in enumerate(periods):
        if not is_safe_id(period.id):
            document.fault(
                (_KEY, place), "unsafe-id", name=repr(period.id[:80]), kind=term("period"), limit=limits.ID_LENGTH
            )
        if period.id.casefold() in seen:
            document.fault((_KEY, place), "period-twice", period=period.id)
        seen.add(period.id.casefold())
        if crediting.overlap(period.window) != period.window:
            document.fault((_KEY, place), "period-outside", period=period.id, window=period.window, crediting=crediting)
    for (_, earlier), (place, later) in pairwise(sorted(enumerate(periods), key=lambda pair: pair[1].window)):
        if shared := earlier.window.overlap(later.window):
            document.fault((_KEY, place), "periods-overlap", earlier=earlier.id, later=later.id, shared=shared)
        elif (later.window.start - earlier.window.end).days > 1:
            document.fault((_KEY, place), "periods-apart", earlier=earlier.id, later=later.id)
