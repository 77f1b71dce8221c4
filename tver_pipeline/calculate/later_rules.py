"""The rules that stop a new build, though an earlier release passed what breaks them.

What that release built still opens and verifies, with their findings beside it as warnings.
"""

from collections.abc import Iterable

from methodologies.findings import Finding
from methodologies.rules import confirmable

_BESIDES_PLAUSIBILITY = (
    "baseline-stock-falls",
    "burnt-below-the-peat",
    "dated-in-the-future",
    "date-order-unsure",
    "date-orders-differ",
    "ids-differ-in-case",
    "names-differ-in-case",
    "nothing-filled-in",
    "option-must-hold",
    "peat-fire-without-depth",
    "threshold-loosened",
    "unit-nearby",
    "unit-not-understood",
    "unit-of-another-kind",
    "unit-unknown",
    "units-disagree",
)


def later_rules() -> frozenset[str]:
    return confirmable().union(_BESIDES_PLAUSIBILITY)


def of_later_rules(findings: Iterable[Finding]) -> list[Finding]:
    return [each for each in findings if each.rule in later_rules()]
