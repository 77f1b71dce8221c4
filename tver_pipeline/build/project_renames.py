"""Which removed projects a project continues, and which of its components answer for each lock."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import pandas as pd

from tver_pipeline.build.earning_months import earning_months
from tver_pipeline.build.engine import Engine
from tver_pipeline.figures import credits_of
from tver_pipeline.ledger.earning_rows import matches
from tver_pipeline.notation.text import folded
from tver_pipeline.warehouse.periods import Build


class LedgerShare(NamedTuple):
    """As a line of the ledger has them."""

    components: list[str] | None = None
    elsewhere: int = 0


def continues(engine: Engine, builds: Sequence[Build], numbers: Iterable[str]) -> bool:
    """Whether it is the project of those builds and registrations. Under another number, only sure evidence will do."""
    number, known = folded(engine.project.file.registration), set(numbers)
    return number in known or bool(_alike(engine, builds, must_be_sure=bool(number and known)))


def share_of(engine: Engine, locked: Build, *, is_inherited: bool) -> LedgerShare:
    """A component is the one that was locked if it has its id, or its earning rows."""
    then, now = (
        {each.id for each in locked.components},
        {each.id for each in engine.project.components if each.days_of(locked.window)},
    )
    pairs = {(name, name) for name in now & then} | (_alike(engine, [locked]) if now != then else set())
    if not pairs:
        return LedgerShare()
    ours, theirs = ({pair[side] for pair in pairs} for side in (0, 1))
    summary, elsewhere = locked.record.summary, 0
    if is_inherited and theirs != then:
        nets = (sum(part["net"] for part in v["components"] if part["id"] in theirs) for v in summary["vintages"])
        elsewhere = summary["credits"] - sum(map(credits_of, nets))
    return LedgerShare(None if ours == now else sorted(ours), elsewhere)


def _alike(engine: Engine, builds: Iterable[Build], *, must_be_sure: bool = False) -> set[tuple[str, str]]:
    """Each component of today with each of those builds that has the same earning rows."""
    stored = [months for months in map(earning_months, builds) if months is not None]
    own = [months for work in engine.begun for months in work.earning_months()] if stored else []
    if not own or not stored:
        return set()
    theirs = pd.concat(stored).drop_duplicates(["component", "table", "subject", "month", "digest"])
    pairs = matches(pd.concat(own).assign(owner="now"), theirs.assign(owner="then"))
    pairs = pairs[pairs.alike & (pairs.sure | (not must_be_sure))]
    return set(zip(pairs.component, pairs.component_other, strict=True))
