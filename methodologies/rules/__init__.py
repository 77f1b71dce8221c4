"""Every rule, declared once in the YAML files beside this one: its severity, message, cure and thresholds.

A key is the rule's public name, with `/variant` where one rule has several messages.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

# A note says how a file was read, and asks for nothing.
Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")


class Threshold(NamedTuple):
    value: float
    why: str


@dataclass(frozen=True)
class Rule:
    """`message` and `cure` are templates, which may name the thresholds."""

    key: str
    topic: str
    severity: Severity
    message: str
    cure: str
    confirmable: bool  # a test of plausibility, which a project may answer by confirming its records
    thresholds: Mapping[str, Threshold]
    row_stands_for_more: bool = False  # so that excluding the row that it names is no cure

    @property
    def name(self) -> str:
        return self.key.partition("/")[0]


def _rule(key: str, topic: str, can_confirm: bool, declared: Mapping[str, Any]) -> Rule:
    (severity,) = (severity for severity in SEVERITIES if severity in declared)
    thresholds = {name: Threshold(*each) for name, each in declared.get("thresholds", {}).items()}
    return Rule(
        key,
        topic,
        severity,
        declared[severity],
        declared.get("cure", ""),
        can_confirm,
        thresholds,
        declared.get("row_stands_for_more", False),
    )


@cache
def rules() -> Mapping[str, Rule]:
    import yaml  # not for `tver --help`

    found: dict[str, Rule] = {}
    for path in sorted(Path(__file__).parent.glob("*.yaml")):
        declared = yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        topic, can_confirm = declared.pop("topic"), declared.pop("confirmable", False)
        found |= {key: _rule(key, topic, can_confirm, each) for key, each in declared.items()}
    return found


def threshold(key: str, name: str) -> float:
    return rules()[key].thresholds[name].value


@cache
def confirmable() -> frozenset[str]:
    """The names of the tests of plausibility."""
    return frozenset(rule.name for rule in rules().values() if rule.confirmable)
