"""The line between small and large forest projects."""

from collections.abc import Iterator, Sequence

from methodologies.core import defaults
from methodologies.core.component_year import ComponentYear, JointCheck
from methodologies.messages.findings import Finding, finding

small_scale_limit = defaults(__file__).small_scale_limit


def scale_check(*, small: bool) -> JointCheck:
    def judge(own: ComponentYear, together: Sequence[ComponentYear]) -> Iterator[Finding]:
        yearly = sum(component.net / component.years for component in together)
        limit = own.parameters[small_scale_limit.name]
        if limit is not None and (yearly > limit) == small:
            key = "outside-scale/small" if small else "outside-scale/large"
            yield finding(key, year=own.year, yearly=yearly, limit=limit)

    return JointCheck(judge, (small_scale_limit,))
