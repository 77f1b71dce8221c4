"""Which removed projects a project continues, and which of its components answer for each lock."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

import pandas as pd

from methodologies.findings import DataError
from tver_pipeline.build.calculation import Calculation
from tver_pipeline.build.earning_months import earning_months
from tver_pipeline.figures import credits_of
from tver_pipeline.ledger.earning_rows import matches
from tver_pipeline.notation.text import folded
from tver_pipeline.warehouse.periods import Build


class Share(NamedTuple):
    """As a line of the ledger has them."""

    components: list[str] | None = None
    elsewhere: int = 0


def continues(calculation: Calculation, builds: Sequence[Build], numbers: Iterable[str]) -> bool:
    """Whether it is the project of those builds and registrations. Under another number, only sure evidence will do."""
    number, known = folded(calculation.project.file.registration), set(numbers)
    return number in known or bool(_alike(calculation, builds, must_be_sure=bool(number and known)))


def share_of(calculation: Calculation, locked: Build, *, is_inherited: bool) -> Share:
    """A component is the one that was locked if it has its id, or its earning rows."""
    then, now = {each.id for each in locked.components}, {each.id for each in calculation.components_in(locked.window)}
    pairs = {(name, name) for name in now & then} | (_alike(calculation, [locked]) if now != then else set())
    if not pairs:
        return Share()
    ours, theirs = ({pair[side] for pair in pairs} for side in (0, 1))
    summary, elsewhere = locked.record["summary"], 0
    if is_inherited and theirs != then:
        nets = (sum(part["net"] for part in v["components"] if part["id"] in theirs) for v in summary["vintages"])
        elsewhere = summary["credits"] - sum(map(credits_of, nets))
    return Share(None if ours == now else sorted(ours), elsewhere)


def _alike(calculation: Calculation, builds: Iterable[Build], *, must_be_sure: bool = False) -> set[tuple[str, str]]:
    """Each component of today with each of those builds that has the same earning rows."""
    own, stored = [], [months for build in builds if (months := earning_months(build)) is not None]
    for each in calculation.begun:
        with suppress(DataError):
            own += each.earning
    if not own or not stored:
        return set()
    theirs = pd.concat(stored).drop_duplicates(["component", "table", "subject", "month", "digest"])
    pairs = matches(pd.concat(own).assign(owner="now"), theirs.assign(owner="then"))
    pairs = pairs[pairs.alike & (pairs.sure | (not must_be_sure))]
    return set(zip(pairs.component, pairs.component_other, strict=True))
