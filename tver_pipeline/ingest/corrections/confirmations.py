"""A project's answer to the tests of plausibility: the rows, and the rules, that it has confirmed."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass

from methodologies.messages.findings import Finding, Findings, Place, finding
from methodologies.messages.rules import confirmable
from tver_pipeline.ingest.corrections.matching import Correction


@dataclass(frozen=True)
class Confirmations:
    rows: Mapping[tuple[str, str], list[tuple[int, int]]]  # by file and sheet, each run's first and last
    reasons: Mapping[str, str]  # by rule
    tolerated: Collection[str]  # rules whose errors are only warnings, beside what an earlier release built

    @classmethod
    def of(
        cls, corrections: Iterable[Correction], reasons: Mapping[str, str], tolerated: Collection[str]
    ) -> "Confirmations":
        rows: dict[tuple[str, str], list[tuple[int, int]]] = {}
        for correction in corrections:
            if correction.action == "confirm":
                rows.setdefault((correction.file, correction.sheet), []).append(correction.edit[:2])
        return cls(rows, reasons, tolerated)

    def applied(self, findings: Iterable[Finding]) -> Findings:
        """What is confirmed becomes a note, so that the verifier still sees it."""
        return Findings(each for found in findings for each in self._answered(found)).tolerating(self.tolerated)

    def _answered(self, found: Finding) -> Iterator[Finding]:
        if not (self.rows or self.reasons) or found.rule not in confirmable():
            yield found
        elif not found.places and found.rule in self.reasons:
            yield finding("confirmed", finding=found.message, reason=self.reasons[found.rule])
        else:
            left = [place for place in found.places if not self._holds(place)]
            if len(left) < len(found.places):
                note = finding("confirmed", finding=found.message, reason="", column=found.column)
                yield note.at(filter(self._holds, found.places))
            # Rows past those listed are taken as confirmed only by a range that runs on past them.
            beyond = found.unlisted and not self._holds((last := found.places[-1])._replace(row=(last.row or 0) + 1))
            if left or beyond or not found.places:
                yield found.at(left, found.unlisted)
            if left and found.rule in self.reasons:
                yield finding("confirmed-has-rows", name=found.rule)

    def _holds(self, place: Place) -> bool:
        return any(first <= (place.row or 0) <= last for first, last in self.rows.get((place.file, place.sheet), ()))
