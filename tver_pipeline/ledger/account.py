"""Lays a project's days out as lines of the ledger, and says what the ledger found."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any, NamedTuple, Protocol

from methodologies import revisions
from methodologies.core import Window
from methodologies.core.window import today
from methodologies.messages.findings import Finding, Findings, finding
from tver_pipeline.figures import Summary
from tver_pipeline.ledger.rule import Ledger, Line, balanced
from tver_pipeline.workspace.periods import Period
from tver_pipeline.workspace.project import Project

_DAY = timedelta(1)


@dataclass
class Account:
    """A project's ledger, and its warnings."""

    project: str
    ledger: Ledger
    warnings: Findings

    def line(self, period: str) -> Line:
        return next(each for each in self.ledger.lines if (each.project, each.period) == (self.project, period))

    def entries(self, summaries: Iterable[Summary]) -> list[Summary]:
        """Each with its part of the ledger. What is owed stands on the project's last result."""
        own = {e.period: e for e in self.ledger.lines if e.project == self.project and e.kind != "unlisted"}
        last = next((name for name in reversed(own) if own[name].credits is not None), None)
        return [
            summary
            | (line := own[summary["period"]]).outcome
            | {"owed": self.ledger.owed if line.period == last else 0}
            | {"locked": line.kind == "locked", "credits_now": line.credits_now}
            for summary in summaries
        ]


class Earned(NamedTuple):
    """What the records give for some days. `faults` say why `credits` is None, or leaves something out."""

    credits: int | None
    buffer_share: float | None = None
    faults: Sequence[Finding] = ()
    is_whole: bool = True


class Earnings(Protocol):
    """Answers the ledger's questions about days for which it was given no result."""

    def period(self, period: Period, components: Sequence[str] | None = None, *, lenient: bool = False) -> Earned: ...

    def losses(self, window: Window) -> Earned: ...


class Calendar(NamedTuple):
    project: str
    first_day: date  # of crediting
    periods: Sequence[Period]

    @classmethod
    def of(cls, project: Project) -> "Calendar":
        return cls(project.id, project.crediting.start, project.periods)


def draw_up(
    calendar: Calendar,
    locks: Sequence[Line],
    earnings: Earnings,
    results: Mapping[str, Summary | None] | None = None,
    *,
    ending_with: Summary | None = None,
) -> Account:
    """Draw up a project's ledger. `locks` are its own, and those that it inherits.

    The ledger runs to the last of the `results` and locks. A result of None is a period that has a fault.
    With `ending_with`, it ends with that one result, after all earlier days as `earnings` gives them.
    """
    if ending_with is None:
        return _Books(*calendar, locks, earnings).account(results or {})
    days = Window(date.fromisoformat(ending_with["start"]), date.fromisoformat(ending_with["end"]))
    last = Period(ending_with["period"], days)
    earlier = [period for period in calendar.periods if period.window.end < days.start and period.id != last.id]
    books = _Books(calendar.project, calendar.first_day, [*earlier, last], locks, earnings)
    account = books.account({last.id: ending_with}, days.end)
    own = account.line(last.id)
    account.ledger.lines.sort(key=lambda line: line is own)  # a lock that holds its days may start after it
    return account


def lock_on(project: str, period: Period, locks: Sequence[Line]) -> Line | None:
    """Find a lock on some of the period's days. Its own lock comes first."""
    own = [lock for lock in locks if (lock.project, lock.period) == (project, period.id)]
    sharing = [lock for lock in locks if lock.window.overlap(period.window)]
    return next(iter([*own, *sharing]), None)


@dataclass
class _Books:
    project: str
    first_day: date
    periods: Sequence[Period]
    locks: Sequence[Line]
    records: Earnings

    def account(self, results: Mapping[str, Summary | None], through: date | None = None) -> Account:
        """Up to the last of the results and locks, or `through` a day. An earlier period with none is calculated."""
        locks = [lock for lock in self.locks if through is None or lock.window.start <= through]
        starts = [*(p.window.start for p in self.periods if p.id in results), *(lock.window.start for lock in locks)]
        locked = {lock.period for lock in self.locks if lock.project == self.project}
        listed = [period for period in self.periods if period.id not in locked]
        periods = [period for period in listed if starts and period.window.start <= max(starts)]
        warnings = Findings()
        lines = [
            *(self._locked(lock, warnings) for lock in locks),
            *(self._period(p, results, warnings) for p in periods),
        ]
        ends = [*(line.window.end for line in lines), *(p.window.start - _DAY for p in listed[len(periods) :][:1])]
        covered = [line.window for line in lines if line.kind != "held"]
        first_day = min([self.first_day, *(lock.window.start for lock in locks)])  # moving the start hides no loss
        last_day = through or min(max(ends, default=date.min), today() - _DAY)
        lines += [self._unlisted(window, warnings) for window in days_between(covered, first_day, last_day)]
        ledger = balanced(lines)
        if ledger.owed and locks:
            warnings.add("credits-owed", owed=ledger.owed)
        return Account(self.project, ledger, warnings)

    def _locked(self, lock: Line, warnings: Findings) -> Line:
        is_older_than_errors = lock.revision < revisions.PLAUSIBILITY_TESTS.revision
        now = self.records.period(Period(lock.period, lock.window), lock.components, lenient=is_older_than_errors)
        line = replace(lock, credits_now=None if now.credits is None else now.credits + lock.elsewhere)
        about: dict[str, Any] = {"period": lock.name, "locked": lock.credits}
        for period in (each for each in self.periods if (self.project, each.id) == (lock.project, lock.period)):
            if period.window != lock.window:
                warnings.add("locked-period-moved", period=lock.name, locked=lock.window, window=period.window)
        if line.credits_now is None:
            warnings += [finding("locked-period-unknown", **about), *_as_warnings(now)]
        elif line.unpaid:
            warnings.add("locked-period-fell", now=line.credits_now, unpaid=line.unpaid, **about)
        elif line.credits_now > (lock.credits or 0):
            warnings.add("locked-period-rose", now=line.credits_now, **about)
        return line

    def _period(self, period: Period, results: Mapping[str, Summary | None], warnings: Findings) -> Line:
        if (holder := lock_on(self.project, period, self.locks)) and holder.project != self.project:
            warnings.append(finding("days-held/inherited", period=period.id, holder=holder.name))
        if summary := results.get(period.id):
            earned = Earned(summary["credits"], summary["buffer_share"])
        else:
            earned = Earned(None) if holder or period.id in results else self.records.period(period)
        days = str(period.window.start), str(period.window.end)
        return Line("held" if holder else "period", self.project, period.id, *days, earned.credits, earned.buffer_share)

    def _unlisted(self, window: Window, warnings: Findings) -> Line:
        lost = self.records.losses(window)
        if lost.credits is None:
            warnings += [finding("unlisted-days/unknown", window=window), *_as_warnings(lost)]
        elif not lost.is_whole:
            warnings.add("unlisted-days/records-missing", window=window)
        if lost.credits:
            warnings.add("unlisted-days/loss", window=window, loss=-lost.credits)
        days = str(window.start), str(window.end)
        return Line("unlisted", self.project, "", *days, lost.credits, records_missing=not lost.is_whole)


def _as_warnings(earned: Earned) -> list[Finding]:
    return [replace(each, severity="warning") for each in earned.faults]


def days_between(windows: Iterable[Window], first: date, last: date) -> Iterator[Window]:
    """The runs of days from `first` to `last` that none of the windows holds."""
    for window in sorted(windows):
        if first <= (end := min(window.start - _DAY, last)):
            yield Window(first, end)
        first = max(first, window.end + _DAY)
    if first <= last:
        yield Window(first, last)
