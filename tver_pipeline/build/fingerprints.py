"""A fingerprint covers all that a result depends on, but not the order of rows or the names of files.

A key decides whether a period is calculated again. If it was, the fingerprint decides whether it is built again.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from methodologies.core.tree import Tree
from methodologies.messages.findings import Finding
from methodologies.revisions import revision_for
from tver_pipeline.calculate.prepare import PreparedPeriod, PreparedVintage, cited_rows
from tver_pipeline.calculate.results import describe_component
from tver_pipeline.digests import digest_of
from tver_pipeline.ingest.records.period_records import PeriodRecords
from tver_pipeline.ingest.rows.row_hashes import row_hashes
from tver_pipeline.review.correction_effects import Effect
from tver_pipeline.warehouse.stored_tree import tree_as_data
from tver_pipeline.workspace.component import Component

_ONLY_FOR_READERS = ("meaning", "section", "notes")
_SETTINGS = ("methodology", "version", "standing", "options", "absent", "start", "baseline_period", "buffer")


@lru_cache(64)
def equations_digest(tree: Tree) -> str:
    """Cover a methodology's equations and defaults, without the words that only describe them."""
    data = tree_as_data(tree)
    nodes = [{name: value for name, value in node.items() if name not in _ONLY_FOR_READERS} for node in data["nodes"]]
    return digest_of(data["figures"], data["shown"], nodes)


def component_fingerprint(period: PeriodRecords, prepared: PreparedPeriod, effects: Sequence[Effect]) -> str:
    component = period.inputs.component
    cited = {}
    for table in sorted(period.records.provided):
        rows = period.rows[table]
        mask = cited_rows(prepared.vintages, table, len(rows))
        if mask.any():
            cited[table] = int(row_hashes(rows.frame).sum(where=mask))
    vintages = [
        (vintage.window, vintage.parameters, _sheet_digests(component, vintage)) for vintage in prepared.vintages
    ]
    corrections = sorted(
        [text for name, text in effect.correction.stated.items() if name not in ("file", "sheet", "row")]
        for effect in effects
        if effect.bears
    )
    warnings = sorted((found.rule, found.message, found.count) for found in prepared.findings)
    described = describe_component(component)
    rules = equations_digest(component.model.tree), revision_for(frozenset(component.model.tables))
    return digest_of(rules, [described[name] for name in _SETTINGS], cited, vintages, warnings, corrections)


def _sheet_digests(component: Component, vintage: PreparedVintage) -> dict[str, int]:
    """Cover the columns that preparing derived. Those that it copied are covered by the cited rows."""
    model, digests = component.model, {}
    for name, sheet in model.tree.sheets.items():
        rows = vintage.sheets[name]
        copied = {column.name for citation in rows.citations[:1] for column in model.tables[citation.table].columns}
        derived = [column for column in model.tree.columns[name] if column not in copied or column in sheet.notes]
        digests[name] = int(row_hashes(rows.frame, derived).sum()) if derived and len(rows) else len(rows)
    return digests


def findings_digest(findings: Iterable[Finding], *stated: Any) -> str:
    """Cover what a report says beside its figures. Where the rows now stand in their files makes no difference."""
    said = {(found.rule, found.message, found.cure if found.rule == "confirmed" else "") for found in findings}
    return digest_of(sorted(said), stated)
