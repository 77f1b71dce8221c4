"""The revisions of the rules. Each behaviour that was corrected has a name here, and the revision that brought it.

A build records its revision. `verify` calculates an old package by the rules of that revision, so the old rule
stays beside the new one in the code. Revision 1 is release 53a350a, 2 is release d34355a, and 3 is release 0.3.0.

To correct a behaviour: add it here with the next number, and ask `records.follows(NAME)` where the rule is.
"""

from typing import NamedTuple

from methodologies.messages.rules import confirmable


class Change(NamedTuple):
    """One corrected behaviour. `tables` are those whose readers it affects; with none, it affects every project."""

    revision: int
    meaning: str
    tables: tuple[str, ...] = ()


MORE_COLUMNS = Change(2, "Corrections, land changes, boundaries and some optional columns are read.")
PLAUSIBILITY_TESTS = Change(2, "A record that cannot be right is an error.")
SURVEYS_SPAN_DAYS = Change(2, "Plots that are measured on nearby days belong to one survey.", ("plots", "soil_samples"))
BARE_UNTIL_PLANTED = Change(2, "A stratum holds no project trees before it is planted.", ("strata",))
PROTECTION_AFTER_SURVEY = Change(2, "Avoided forest loss counts from the day after the first survey.", ("strata",))
PEAT_BURNS_ADD_UP = Change(2, "Fires that may overlap all lower the peat that drainage can reach.", ("peat_events",))
DRIEST_REGIME = Change(2, "A field that is wetter than its measured group is adjusted.", ("chamber_samples",))
UNSAMPLED_DAYS = Change(2, "Days on which only the baseline plots were sampled earn nothing.", ("chamber_samples",))
SILENT_FIELDS = Change(2, "A field that reports no fertilizer leaves the baseline.", ("fertilizer_logs",))
LOG_CADENCE = Change(2, "A log's own spacing shows how long a reading lasts, and its gaps.", ("meter_logs",))
MISSING_CERTIFICATE = Change(2, "A meter without a certificate is adjusted, if others have one.", ("calibrations",))
BOUNDED_HISTORY = Change(3, "A period's rows are compared with the 12 months before it, and not with all history.")

CHANGES = {name: change for name, change in globals().items() if isinstance(change, Change)}
REVISION = max(change.revision for change in CHANGES.values())

# What MORE_COLUMNS brought. Revision 1 kept these columns only as evidence.
LATER_TABLES = ("corrections", "land_changes", "boundaries")
LATER_COLUMNS = {
    "meters": ("capacity", "technology", "checks", "serial"),
    "meter_logs": ("ch4_percent",),
    "fuel_invoices": ("credits_invoice",),
    "strata": ("joined",),
    "tree_counts": ("joined",),
    "plots": ("sapling_area_m2",),
    "trees": ("stem",),
    "burning": ("stratum",),
}

# What PLAUSIBILITY_TESTS brought, beside the rules that a project can answer by confirming its records.
_LATER_ERRORS = (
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


def later_errors() -> frozenset[str]:
    """Name the rules that stop a new build, although an earlier release may have accepted the same records."""
    return confirmable().union(_LATER_ERRORS)


def revision_for(tables: frozenset[str]) -> int:
    """Return the latest revision that changed anything for a methodology that reads these tables."""
    relevant = [change for change in CHANGES.values() if not change.tables or tables.intersection(change.tables)]
    return max(change.revision for change in relevant)


class Rules(NamedTuple):
    """Which rules a calculation follows. A lenient one reports the `later_errors` as warnings."""

    revision: int = REVISION
    lenient: bool = False

    def follows(self, change: Change) -> bool:
        return self.revision >= change.revision

    @property
    def tolerated(self) -> frozenset[str]:
        return later_errors() if self.lenient else frozenset()


TODAYS_RULES = Rules()
LENIENT_RULES = Rules(lenient=True)
