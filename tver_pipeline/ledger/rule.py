"""The ledger's one rule: no tonne is issued twice, and no loss is forgotten."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from typing import Any, Literal

from methodologies.core import Window
from methodologies.messages.language import listed, phrase
from methodologies.revisions import REVISION

# `unlisted` days lie before or between the periods. A `held` period shares days with a locked one, and earns nothing.
Kind = Literal["period", "locked", "unlisted", "held"]
OUTCOME = ("adjustment", "deficit_carried", "buffer", "issuable")
COLUMNS = ("kind", "project", "period", "start", "end", "credits", "credits_now", *OUTCOME, "digest")  # for a reader


@dataclass(frozen=True)
class Line:
    """Days of a project, in whole credits. None is a figure that cannot be known."""

    kind: Kind
    project: str
    period: str
    start: str
    end: str
    credits: int | None  # of a locked period, as it was locked; of unlisted days, their losses
    buffer_share: float | None = None
    records_missing: bool = False
    # What the rule finds. Once the period is locked, these never change.
    adjustment: int | None = 0
    deficit_carried: int | None = 0
    buffer: int | None = 0
    issuable: int | None = 0
    repays: Mapping[str, int] = field(default_factory=dict)  # the adjustment, by the locked period that fell
    # Of a locked period.
    digest: str = ""
    credits_now: int | None = None  # from today's records
    repaid: int = 0  # of its fall, by other locked periods
    components: list[str] | None = None  # those of today that have its records, if not all do
    elsewhere: int = 0  # its credits from sites that did not come along to a new name
    revision: int = REVISION  # of the rules that it was built by

    @property
    def name(self) -> str:
        return f"{self.project}/{self.period}"

    @property
    def window(self) -> Window:
        return Window(date.fromisoformat(self.start), date.fromisoformat(self.end))

    @property
    def unpaid(self) -> int:
        """Of a locked period's fall. A rise offsets nothing."""
        if self.credits is None or self.credits_now is None:
            return 0
        return max(self.credits - self.credits_now - self.repaid, 0)

    @property
    def outcome(self) -> dict[str, int | None]:
        return {name: getattr(self, name) for name in OUTCOME}

    def as_data(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Ledger:
    lines: list[Line]
    owed: int | None  # what no period can pay yet


def with_repayments(locks: Sequence[Line]) -> list[Line]:
    """Each with what the others have repaid of its fall, so that it is paid once only."""
    repaid = sum((Counter(lock.repays) for lock in locks), Counter[str]())
    return [replace(lock, repaid=repaid[lock.name]) for lock in locks]


def balanced(lines: Iterable[Line]) -> Ledger:
    """Each unlocked period pays the falls of locked ones, then earlier deficits, and then its buffer."""
    done, deficit, known, owed_is_known = [], 0, True, True
    falls: dict[str, int] = {}
    for line in sorted(lines, key=lambda line: (line.start, line.kind != "locked", line.name)):
        if line.kind == "held":
            done.append(line)
        elif line.credits is None:
            known = False
            done.append(_unknown(line))
        elif line.kind == "unlisted":
            deficit -= min(line.credits, 0)
            done.append(replace(line, deficit_carried=deficit))
        elif line.kind == "locked":
            # One that was locked with no `issuable` may have been issued all its credits.
            taken = max(line.credits, 0) if line.issuable is None else line.issuable + (line.buffer or 0)
            paid = line.credits + (line.adjustment or 0) - taken
            deficit = max(deficit - paid, line.deficit_carried or 0)
            falls |= {line.name: line.unpaid} if line.unpaid else {}
            if line.credits_now is None:
                known = owed_is_known = False
            done.append(line)
        else:
            adjustment = -sum(falls.values())
            balance = line.credits + adjustment - deficit
            deficit, left = max(-balance, 0), max(balance, 0)
            buffer = math.ceil(round(left * (line.buffer_share or 0), 6))
            found = replace(
                line,
                adjustment=adjustment,
                deficit_carried=deficit,
                buffer=buffer,
                issuable=left - buffer,
                repays=falls,
            )
            falls, owed_is_known = {}, known
            done.append(found if known else _unknown(line))
    return Ledger(done, deficit + sum(falls.values()) if owed_is_known else None)


def why_issuable_differs(line: Line) -> str:
    """From a period's credits; nothing, if it does not."""
    if line.issuable is None or line.credits is None:
        return phrase("What is issuable is not known, since earlier days cannot be calculated.")
    if line.kind == "held":
        return phrase("None is issuable, since some of its days are locked already.")
    if line.credits < 0:
        return phrase("None is issuable, and later periods pay back the loss.")
    adjustment, buffer = line.adjustment or 0, line.buffer or 0
    deficit = line.credits + adjustment - buffer - line.issuable + (line.deficit_carried or 0)
    parts = [
        *[phrase("{credits:,} for locked periods that now earn less", credits=-adjustment)] * bool(adjustment),
        *[phrase("{credits:,} for earlier deficits", credits=deficit)] * bool(deficit),
        *[phrase("{credits:,} for the buffer", credits=buffer)] * bool(buffer),
    ]
    return phrase("Taken off: {parts}.", parts=listed(parts)) if parts else ""


def _unknown(line: Line) -> Line:
    return replace(line, adjustment=None, deficit_carried=None, buffer=None, issuable=None, repays={})
