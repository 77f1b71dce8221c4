"""The line between small and large forest projects."""

from methodologies.core import Check, Outcome, defaults

small_scale_limit = defaults(__file__).small_scale_limit


def scale_check(*, small: bool) -> Check:
    def judge(outcome: Outcome) -> None:
        yearly, limit = outcome.net / outcome.window.years, outcome.value(small_scale_limit)
        if (yearly > limit) == small:
            outcome.findings.warn(
                "outside-scale",
                f"{outcome.window.start.year} comes to {yearly:,.0f} tCO2e a year, but this methodology and scale "
                f"are for projects {'of at most' if small else 'above'} {limit:,.0f}",
                "Confirm the project's scale with TGO.",
            )

    return Check(judge, (small_scale_limit,))
