"""Lays a project's days out as lines of the ledger, and says what the ledger found."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any

from methodologies.core import Window
from methodologies.core.window import today
from methodologies.findings import Finding, Findings, finding
from tver_pipeline.build.recalculation import Earned, Recalculation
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


@dataclass
class Books:
    """What a project's ledger is drawn up from. `locks` are its own, and those that it inherits."""

    project: str
    first_day: date  # of crediting
    periods: Sequence[Period]
    locks: Sequence[Line]
    records: Recalculation

    @classmethod
    def of(cls, project: Project, locks: Sequence[Line], records: Recalculation) -> "Books":
        return cls(project.id, project.crediting.start, project.periods, locks, records)

    def up_to(self, summary: Summary) -> Account:
        """A period's result, after all the days before it as the records give them."""
        period = Period(summary["period"], Window(*(date.fromisoformat(summary[end]) for end in ("start", "end"))))
        earlier = [each for each in self.periods if each.window.end < period.window.start and each.id != period.id]
        account = replace(self, periods=[*earlier, period]).account({period.id: summary}, period.window.end)
        own = account.line(period.id)
        account.ledger.lines.sort(key=lambda line: line is own)  # a lock that holds its days may start after it
        return account

    def holder(self, period: Period) -> Line | None:
        """A lock on some of its days: its own, if it has one."""
        sharing = [lock for lock in self.locks if lock.window.overlap(period.window)]
        own = (lock for lock in self.locks if (lock.project, lock.period) == (self.project, period.id))
        return next(own, None) or next(iter(sharing), None)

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
        lines += [self._unlisted(window, warnings) for window in _between(covered, first_day, last_day)]
        ledger = balanced(lines)
        if ledger.owed and locks:
            warnings.add("credits-owed", owed=ledger.owed)
        return Account(self.project, ledger, warnings)

    def _locked(self, lock: Line, warnings: Findings) -> Line:
        now = self.records.period(Period(lock.period, lock.window), lock.components, tolerant=lock.first_release)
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
        if (holder := self.holder(period)) and holder.project != self.project:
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


def _between(windows: Iterable[Window], first: date, last: date) -> Iterator[Window]:
    """The runs of days from `first` to `last` that none of the windows holds."""
    for window in sorted(windows):
        if first <= (end := min(window.start - _DAY, last)):
            yield Window(first, end)
        first = max(first, window.end + _DAY)
    if first <= last:
        yield Window(first, last)
