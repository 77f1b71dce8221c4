"""The records that one period of one component looks at, and what is wrong in those that it could use."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from methodologies.core import Records, Window
from methodologies.core.reach import Reach, seconds
from methodologies.core.table import names_evidence
from methodologies.messages.findings import Findings
from tver_pipeline.ingest.corrections.confirmations import Confirmations
from tver_pipeline.ingest.corrections.matching import Correction
from tver_pipeline.ingest.records.finding_rows import findings_in_rows, findings_of_files, rows_named
from tver_pipeline.ingest.records.history import History
from tver_pipeline.ingest.records.table_checks import LoadedTable, TableChecks
from tver_pipeline.ingest.records.windows import stretch_looked_at
from tver_pipeline.ingest.rows.log_months import LOG
from tver_pipeline.ingest.rows.table_rows import FilePart, TableRows

_MOST_ROUNDS = 3  # of leaving faulty readings of other periods out of the comparison


class _Checked(NamedTuple):
    rows: dict[str, TableRows]
    records: Records
    log_findings: Findings


class PeriodRecords:
    """`days` are the component's own days of the period. Each step is done when it is first asked for."""

    def __init__(self, history: History, days: Window, baseline: Window | None) -> None:
        self.history, self.inputs, self.days, self.baseline = history, history.inputs, days, baseline
        self.windows = [days, baseline] if baseline else [days]  # a row that reaches into these could be used
        self.tables = history.rounds[-1]
        self.has_log = LOG in self.inputs.tables

    @cached_property
    def findings(self) -> dict[str, Findings]:
        """Return the findings in the rows that it could use, by table. The history's general ones are left out."""
        return self._findings_but_log | {LOG: self._checked.log_findings} if self.has_log else self._findings_but_log

    @property
    def has_errors(self) -> bool:
        return self.history.has_general_errors or any(findings.errors for findings in self.findings.values())

    @property
    def rows(self) -> dict[str, TableRows]:
        return self._checked.rows

    @property
    def rows_loaded(self) -> int:
        """Count the rows that it holds in memory so far."""
        return sum(map(len, self.rows.values())) if "_checked" in vars(self) else 0

    @property
    def records(self) -> Records:
        return self._checked.records

    @cached_property
    def confirmations(self) -> Confirmations:
        whole = self.history.confirmations
        return Confirmations.of(self._corrections_in_sight, whole.reasons, whole.tolerated)

    @cached_property
    def corrections(self) -> list[Correction]:
        """List the corrections of the rows that it could use."""
        near = set(self._corrections_but_log)
        if self.has_log:
            in_sight = self._corrections_in_sight
            near.update(self.history.corrections_near(in_sight, LOG, self.rows[LOG], self.records, self.windows))
        return [correction for correction in self._corrections_in_sight if correction in near]

    def could_use(self, name: str) -> np.ndarray:
        """Return a mask of those of its rows that are not only there for comparison."""
        if not len(self.rows[name]) or not self.history.has_reach(name):
            return np.ones(len(self.rows[name]), bool)
        return self.history.reach_of(name, self.records).touches(self.windows)

    def description(self) -> Iterator[Any]:
        """Yield everything in the files that its records and findings depend on. No row of the log is loaded."""
        yield sorted(self.inputs.provided - {"corrections"}), self._findings_but_log
        for name, mask in self._masks.items():
            rows = self.tables.loaded[name].rows
            if name == "corrections":
                continue
            if mask is None:
                yield [_contents(part) for part in rows.parts]
            else:
                parts = [part.request.name for part, own in rows.split(mask) if own.any()]
                yield parts, int(self.tables.hashes(name).sum(where=mask))
        index, months = self.history.log_index, self._log_months
        yield [index.months[position].digest for position in np.flatnonzero(months).tolist()]
        for part in index.files_in(months):
            yield part.request.name, part.parsed.findings, part.parsed.extra_columns
            if any(map(names_evidence, part.parsed.extra_columns)):
                yield self.history.evidence.names
        for correction in self._corrections_in_sight:
            files = [part for name in correction.tables for part in self._files_of(correction, name)]
            yield correction.stated, correction.place, correction.edit, [_contents(part) for part in files]

    def without(self, correction: Correction) -> Records | None:
        """Return the records without a correction, however implausible. Return None if they then have a fault."""
        if correction.tables == (LOG,):
            log = self.history.undoing(LOG).undone(correction, self.rows[LOG])
            return None if log is None else self._with_log(log)
        changed = {}
        for name in (name for name in correction.tables if name != LOG):
            rows = self.history.undoing(name).undone(correction, self.tables.loaded[name].rows)
            if rows is None:
                return None
            changed[name] = rows.in_file_order()
        history = History(self.inputs, self.history.evidence, changed, self.history)
        checks = history.rounds[0].checks
        if any(checks.confirmations.applied(checks.faults_of(name)).errors for name in self.tables.names):
            return None
        other = PeriodRecords(history, self.days, self.baseline)
        return None if other._checked.log_findings.unconfirmable_errors else other.records

    def _with_log(self, log: TableRows) -> Records | None:
        checks = self._checks({**self.rows, LOG: log}, Findings())
        return None if checks.faults_of(LOG).unconfirmable_errors else checks.records

    @cached_property
    def _findings_but_log(self) -> dict[str, Findings]:
        return self.history.findings_near(self.windows)

    @cached_property
    def _masks(self) -> dict[str, np.ndarray | None]:
        """For each table but the log, a mask of the rows that it looks at. None stands for all of them."""
        masks: dict[str, np.ndarray | None] = {}
        stretches: dict[str, Reach] = {}
        for name in self.tables.names:
            masks[name] = None
            if not self.tables.is_dated(name):
                continue
            # A row is looked at together with its parent, such as fertilizer with its field's season.
            parents = [ref.parent.name for ref in self.inputs.tables[name].references if ref.parent.name in stretches]
            if parents and masks[parents[0]] is None and self.tables is self.history.rounds[0]:
                continue
            reach = self.tables.reach(name)
            stretch = stretches[name] = stretches[parents[0]] if parents else stretch_looked_at(reach, self.days)
            mask = (reach.first < stretch.until) & (reach.until > stretch.first)
            mask |= reach.touches(self.windows[1:])
            masks[name] = None if mask.all() and self.tables is self.history.rounds[0] else mask
        return masks

    @cached_property
    def _log_months(self) -> np.ndarray:
        index = self.history.log_index
        if self.has_log and self.history.has_reach(LOG):
            return index.looked_at(self.days, self.baseline)
        return np.ones(len(index.months), bool)

    @cached_property
    def _corrections_but_log(self) -> list[Correction]:
        corrections, records = self.inputs.corrections, self.tables.checks.records
        return [
            correction
            for name in self.tables.names
            for correction in self.history.corrections_near(
                corrections, name, self.tables.loaded[name].rows, records, self.windows
            )
        ]

    @cached_property
    def _corrections_in_sight(self) -> list[Correction]:
        """List those that it may depend on. A correction of the log is judged here only by its file's months."""
        near = set(self._corrections_but_log)
        of_log = [correction for correction in self.inputs.corrections if LOG in correction.tables]
        if of_log:
            index, months = self.history.log_index, self._log_months
            sheets = {part.request.file.sheet_key for part in index.files_in(months)}
            near.update(c for c in of_log if (c.file, c.sheet) in sheets or self._may_restore_readings(c))
        return [correction for correction in self.inputs.corrections if correction in near]

    def _may_restore_readings(self, correction: Correction) -> bool:
        """Return True if the rows that it took away, or moved to another date, could lie in sight."""
        undoing = self.history.undoing(LOG)
        if correction.action == "confirm":
            return False
        if not undoing.changes_only_its_rows(correction):
            return True
        parts = undoing.as_written.get((correction.file, correction.sheet), [])
        index, months = self.history.log_index, self._log_months
        first = index.first.min(where=months, initial=seconds(min(self.windows).opens))
        last = index.last.max(where=months, initial=seconds(self.days.closes))
        return any(
            part.parsed.stops_every_period or any(m.last >= first and m.first <= last for m in part.parsed.months)
            for part in parts
        )

    def _files_of(self, correction: Correction, name: str) -> list[FilePart]:
        parts = self.history.files_of(name).parts
        return [part for part in parts if part.request.file.file.name == correction.file]

    def _checks(self, rows: dict[str, TableRows], log_errors: Findings) -> TableChecks:
        loaded = {name: LoadedTable(own, Findings()) for name, own in rows.items()}
        if self.has_log:
            loaded[LOG] = LoadedTable(rows[LOG], log_errors)
            loaded["meters"] = self.tables.loaded["meters"]
        checks = TableChecks(self.inputs, loaded, self.confirmations)
        if self.has_log and not self.tables.findings["meters"].errors:
            checks.trust("meters")
        return checks

    @cached_property
    def _checked(self) -> _Checked:
        whole = {name: self.tables.loaded[name].rows for name in self._masks}
        rows = {name: whole[name] if mask is None else whole[name].where(mask) for name, mask in self._masks.items()}
        if self.has_log:
            return self._with_checked_log(rows)
        is_everything = all(rows[name] is whole[name] for name in rows)
        if is_everything and self.confirmations.rows == self.history.confirmations.rows:
            return _Checked(rows, self.tables.checks.records, Findings())  # what it has derived serves every period
        return _Checked(rows, self._checks(rows, Findings()).records, Findings())

    def _with_checked_log(self, rows: dict[str, TableRows]) -> _Checked:
        """Check the log. Faults in readings that are only there for comparison leave those readings out."""
        history, table = self.history, self.inputs.tables[LOG]
        log = history.parser.rows(table, history.log_index.rows_in(self._log_months))
        general_errors = Findings(self.confirmations.applied(history.files_of(LOG).findings).errors)
        for attempt in range(_MOST_ROUNDS + 1):
            checks = self._checks({**rows, LOG: log}, general_errors)
            near = _LazyMask(history, checks.records, self.windows, len(log))
            has_row_findings = any(part.parsed.is_about_rows for part in log.parts)
            of_files = self.confirmations.applied(
                findings_of_files(log, near.exact if has_row_findings else near.of_files(log))
            )
            if log.faulty.any() and not near.exact[log.faulty].any():
                log = log.where(~log.faulty)
                continue
            if of_files.errors:
                checks = self._checks({**rows, LOG: log}, Findings(of_files.errors))
            found = Findings([*checks.findings_of(LOG), *history.evidence.missing(LOG, log, self.inputs.component.id)])
            own = Findings([*of_files, *(findings_in_rows(found, log, near.exact) if found else ())])
            errors = found.unconfirmable_errors
            if not errors or own.unconfirmable_errors or general_errors:
                break
            if attempt == _MOST_ROUNDS:
                own += errors
                break
            log = log.where(~self._beyond(rows_named(errors, log), log, near.exact))
        return _Checked({**rows, LOG: log}, checks.records, own)

    def _beyond(self, faulty: np.ndarray, log: TableRows, near: np.ndarray) -> np.ndarray:
        """Mask the faulty readings, and the other readings of their meters on the far side of them.

        After a register falls, for example, no reading before the fall can be compared with those after it.
        """
        meter, time = log.columns["meter_id"].codes, seconds(log.columns["time"])
        is_before = time < seconds(self.days.opens)
        beyond = faulty.copy()
        for code in np.unique(meter[faulty]):
            own = meter == code
            if (own & faulty & is_before).any():
                beyond |= own & (time <= time[own & faulty & is_before].max())
            if (own & faulty & ~is_before).any():
                beyond |= own & (time >= time[own & faulty & ~is_before].min())
        return beyond & ~near


class _LazyMask:
    """Which readings of a log a period could use. Most logs have no finding that makes it worth calculating."""

    def __init__(self, history: History, records: Records, windows: list[Window], size: int) -> None:
        self.history, self.records, self.windows, self.size = history, records, windows, size

    @cached_property
    def exact(self) -> np.ndarray:
        if not self.history.has_reach(LOG):
            return np.ones(self.size, bool)
        return self.history.reach_of(LOG, self.records).touches(self.windows)

    def of_files(self, log: TableRows) -> np.ndarray:
        """Mask all the rows of each file that has a month in the windows."""
        bounds = [(seconds(window.opens), seconds(window.closes)) for window in self.windows]
        has_a_month = [
            any(
                month.first < closes and month.last >= opens for month in part.parsed.months for opens, closes in bounds
            )
            for part in log.parts
        ]
        return np.repeat(np.array(has_a_month, bool), [part.size for part in log.parts])


def _contents(part: FilePart) -> list[str]:
    return [part.request.name, *(file.sha256 for file in part.request.files)]
