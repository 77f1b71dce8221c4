"""The digests of a build's earning rows, by which they are known again under another name."""

from contextlib import suppress

import numpy as np
import pandas as pd

from methodologies import registry
from methodologies.core.trace import Trace
from methodologies.messages.findings import DataError
from methodologies.revisions import LENIENT_RULES
from tver_pipeline.build.engines import engine_as_built
from tver_pipeline.build.stored_results import result_of
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.ledger.earning_rows import months_of
from tver_pipeline.release import VERSION
from tver_pipeline.warehouse.parquet import arrow_table, read_frame, write_parquet
from tver_pipeline.warehouse.periods import Build

_EARNING = ("baseline_emissions", "project_removals")


def earning_months(build: Build, *, stores: bool = False) -> pd.DataFrame | None:
    """Cover all the rows that the build read. With `stores`, they are kept beside it for the rest of this release."""
    path = build.folder / f"earning-{VERSION}.parquet"
    if path.exists():
        kept = read_frame(path)
        return kept.astype(dict.fromkeys(kept.select_dtypes("category").columns, "str"))
    frames = [
        months
        for own in result_of(build).components
        for months in months_of(own.tables, registry.named(own.about["methodology"]), own.id, _credited(own))
    ]
    if not frames:
        return None
    months = pd.concat(frames, ignore_index=True)
    if not build.is_of_old_format:
        months = _with_other_periods(build, months)
    if stores:
        with suppress(OSError):
            write_parquet(path, arrow_table(months))
    return months


def _with_other_periods(build: Build, own_months: pd.DataFrame) -> pd.DataFrame:
    """A build holds only its own period's rows, but the other months also show whose records these are."""
    try:
        engine = engine_as_built(build.period.warehouse, build.period.project, build.snapshot, LENIENT_RULES)
    except DataError:
        return own_months
    frames = [months for work in engine.components_in(build.window) for months in work.earning_months()]
    key = ["component", "table", "subject", "month"]
    credited = pd.MultiIndex.from_frame(own_months.loc[own_months.credited, key])
    months = pd.concat([*frames, own_months], ignore_index=True).drop_duplicates(key, ignore_index=True)
    return months.assign(credited=pd.MultiIndex.from_frame(months[key]).isin(credited))


def _credited(result: ComponentResult) -> dict[str, np.ndarray]:
    masks: dict[str, np.ndarray] = {}
    for vintage in result.vintages:
        trace = Trace(vintage.evaluation, [result.tree.figures[name] for name in _EARNING])
        for table, mask in result.rows_behind(trace).items():
            masks[table] = masks.get(table, False) | mask
    return masks
