"""A period's fingerprint: all that its result depends on, but not the order of rows or the names of files."""

from collections.abc import Iterable
from functools import cache

import numpy as np
import pandas as pd

from methodologies.core import Records
from methodologies.core.table import SOURCE_COLUMNS, varies
from methodologies.findings import Finding
from tver_pipeline.calculate.calculation import Calculation
from tver_pipeline.calculate.prepare import cited_rows
from tver_pipeline.calculate.results import PeriodResult, describe
from tver_pipeline.warehouse.snapshots import code_version, digest_of
from tver_pipeline.workspace.periods import Period

_BLOCK = 2**16  # rows at a time, to stay in the processor's cache
_ODD = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xBF58476D1CE4E5B9)


def row_hashes(rows: pd.DataFrame, columns: Iterable[str] | None = None) -> np.ndarray:
    """64 bits for each row's content. An empty cell adds nothing, so neither does a new, empty column.

    This tells changes apart; it is SHA-256 of the files that guards against tampering.
    """
    hashes = np.zeros(len(rows), np.uint64)
    for name in [c for c in rows.columns if c not in SOURCE_COLUMNS] if columns is None else columns:
        salt, data = np.uint64(int(digest_of(name)[:16], 16)), rows[name].array
        if data.dtype.kind not in "fiubM":
            data = pd.Categorical(data) if not isinstance(data, pd.Categorical) else data
            by_code = np.append(
                _mixed(pd.util.hash_array(data.categories.to_numpy(object), categorize=False), salt), np.uint64(0)
            )
            values = data.codes
        else:
            by_code, values = None, np.asarray(data, None if data.dtype.kind == "M" else float)
        constant = len(values) > 0 and not varies(values)
        for start in [0] if constant else range(0, len(values), _BLOCK):
            block = values[start : start + (1 if constant else _BLOCK)]
            cells = by_code[block] if by_code is not None else _mixed(block.view(np.uint64), salt) * ~np.isnan(block)
            if not constant or cells[0]:
                hashes[start : None if constant else start + _BLOCK] += cells
    for start in range(0, len(hashes), _BLOCK):
        hashes[start : start + _BLOCK] = _mixed(hashes[start : start + _BLOCK], _ODD[0])
    return hashes


def _mixed(values: np.ndarray, salt: np.uint64) -> np.ndarray:
    mixed = values ^ salt
    for factor in _ODD:
        mixed ^= mixed >> np.uint64(32)
        mixed *= factor
    return mixed ^ (mixed >> np.uint64(29))


def _input_hashes(records: Records) -> dict[str, np.ndarray]:
    return {table: row_hashes(records.tables[table]) for table in records.provided}


def fingerprint(calculation: Calculation, period: Period) -> str:
    """Raises DataError if the period's records have a fault."""
    project, prepared = calculation.project, calculation.prepared(period)
    prepared.findings.raise_errors()
    hashes = calculation.inputs.records().derived(_input_hashes)
    cited = {
        table: int(each.sum(where=cited_rows(prepared.vintages, table, len(each)))) for table, each in hashes.items()
    }
    vintages = []
    for vintage in prepared.vintages:
        derived = {}
        for name, sheet in project.model.tree.sheets.items():
            rows = vintage.sheets[name]
            copied = {
                column.name
                for cited_from in rows.citations[:1]
                for column in project.model.tables[cited_from.table].columns
            }
            own = [
                column for column in project.model.tree.columns[name] if column not in copied or column in sheet.notes
            ]
            derived[name] = int(row_hashes(rows.frame, own).sum()) if own else len(rows)
        vintages.append((vintage.window, vintage.parameters, derived))
    about = describe(project)
    del about["crediting_period"]  # it acts only through the sheets and the warnings, and a renewal changes neither
    warnings = sorted((finding.rule, finding.message, finding.count) for finding in prepared.findings)
    estimate = [project.estimate(vintage.window) for vintage in prepared.vintages]
    corrections = sorted(
        [text for name, text in effect.correction.stated.items() if name not in ("file", "sheet", "row")]
        for effect in calculation.effects(period)
        if effect.bears
    )
    rows_cited = {table: digest for table, digest in cited.items() if digest}
    return digest_of(code_version(), about, rows_cited, vintages, warnings, estimate, corrections)


def findings_digest(result: PeriodResult) -> str:
    """Of what its report says beside the figures. What is said only of other periods' rows is left out."""

    cited = cache(result.cited)

    @cache
    def rows_of(file: str) -> list[tuple[np.ndarray, np.ndarray]]:
        """For each table with rows from the file: their numbers, and which of them the period rests on."""
        own = ((name, rows) for name, rows in result.tables.items() if file in rows.source_file.array.categories)
        masks = ((name, rows, (rows.source_file == file).to_numpy()) for name, rows in own)
        return [(rows.source_row.to_numpy()[mask], cited(name)[mask]) for name, rows, mask in masks]

    def concerns_it(found: Finding) -> bool:
        for file in dict.fromkeys(place.file for place in found.places):
            named = [place.row or 0 for place in found.places if place.file == file]
            if not rows_of(file):
                return True
            for numbers, used in rows_of(file):
                if np.isin(numbers[used], named).any() or (used.any() and not np.isin(named, numbers).all()):
                    return True
        return not found.places

    told = {
        (f.rule, f.message, f.cure if f.rule == "confirmed" else "")
        for f in (*result.warnings, *result.notes)
        if concerns_it(f)
    }
    return digest_of(sorted(told), result.about["estimate_source"])
