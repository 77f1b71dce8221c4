"""A period's figures as plain data, and the ledger across a project's periods."""

import math
from collections.abc import Iterable
from typing import Any

from methodologies import FIGURES

__all__ = ["FIGURES", "Summary", "with_ledger"]

# What `--json` prints for a period.
Summary = dict[str, Any]


def with_ledger(periods: Iterable[Summary | None]) -> list[Summary]:
    """Adds `issuable`: the credits left once earlier deficits are paid back and the buffer is withheld.

    `periods` are all of a project's, in order. None is one with no result: what follows it cannot be known.
    """
    entries, deficit, known = [], 0, True
    for summary in periods:
        if summary is None:
            known = False
            continue
        balance = summary["credits"] - deficit
        deficit, left = max(-balance, 0), max(balance, 0)
        buffer = math.ceil(round(left * (summary["buffer_share"] or 0), 6))
        entry = {"deficit_carried": deficit, "buffer": buffer, "issuable": left - buffer}
        entries.append(summary | (entry if known else dict.fromkeys(entry)))
    return entries
