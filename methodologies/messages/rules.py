"""Loads the rules. Each is declared once, in the rules.yaml of the folder whose code reports it.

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
_PACKAGES = [Path(__file__).parents[1]]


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


def _rule(key: str, topic: str, declared: Mapping[str, Any]) -> Rule:
    (severity,) = (severity for severity in SEVERITIES if severity in declared)
    thresholds = {name: Threshold(value, why) for name, (value, why) in declared.get("thresholds", {}).items()}
    return Rule(
        key=key,
        topic=topic,
        severity=severity,
        message=declared[severity],
        cure=declared.get("cure", ""),
        confirmable=declared.get("confirmable", False),
        thresholds=thresholds,
        row_stands_for_more=declared.get("row_stands_for_more", False),
    )


def add_rules_of(package: Path) -> None:
    """Also read the rules.yaml files in another package, such as the one with the commands."""
    _PACKAGES.append(package)
    rules.cache_clear()
    confirmable.cache_clear()


@cache
def rules() -> Mapping[str, Rule]:
    import yaml  # `tver --help` does not need it

    by_key: dict[str, Rule] = {}
    for package in _PACKAGES:
        for path in sorted(package.rglob("rules.yaml")):
            declared = yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
            topic = declared.pop("topic")
            for key, entry in declared.items():
                by_key[key] = _rule(key, topic, entry)
    return by_key


def threshold(key: str, name: str) -> float:
    return rules()[key].thresholds[name].value


@cache
def confirmable() -> frozenset[str]:
    """The names of the tests of plausibility."""
    return frozenset(rule.name for rule in rules().values() if rule.confirmable)
