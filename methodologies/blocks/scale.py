"""The line between small and large forest projects."""

from methodologies.core import Check, Outcome, defaults

small_scale_limit = defaults(__file__).small_scale_limit


def scale_check(*, small: bool) -> Check:
    def judge(outcome: Outcome) -> None:
        yearly = sum(each.net / each.window.years for each in outcome.together)
        limit = outcome.value(small_scale_limit)
        if (yearly > limit) == small:
            key = "outside-scale/small" if small else "outside-scale/large"
            outcome.findings.add(key, year=outcome.window.start.year, yearly=yearly, limit=limit)

    return Check(judge, (small_scale_limit,))
