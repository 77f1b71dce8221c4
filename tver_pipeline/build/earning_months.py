"""The digests of a build's earning rows, by which they are known again under another name."""

from contextlib import suppress

import numpy as np
import pandas as pd

from methodologies import registry
from methodologies.core.trace import Trace
from tver_pipeline.build.stored_results import result_of
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.ledger.earning_rows import months_of
from tver_pipeline.warehouse.parquet import arrow_table, read_frame, write_parquet
from tver_pipeline.warehouse.periods import Build
from tver_pipeline.warehouse.snapshots import code_version

_EARNING = ("baseline_emissions", "project_removals")


def earning_months(build: Build, *, stores: bool = False) -> pd.DataFrame | None:
    """With `stores`, they are kept beside the build, for as long as the code that finds them is the same."""
    path = build.folder / f"earning-{code_version()[:8]}.parquet"
    if path.exists():
        kept = read_frame(path)
        return kept.astype(dict.fromkeys(kept.select_dtypes("category").columns, "str"))
    found = [
        months
        for each in result_of(build).components
        for months in months_of(each.tables, registry.named(each.about["methodology"]), each.id, _credited(each))
    ]
    if not found:
        return None
    months = pd.concat(found, ignore_index=True)
    if stores:
        with suppress(OSError):
            write_parquet(path, arrow_table(months))
    return months


def _credited(result: ComponentResult) -> dict[str, np.ndarray]:
    masks: dict[str, np.ndarray] = {}
    for vintage in result.vintages:
        trace = Trace(vintage.evaluation, [result.tree.figures[name] for name in _EARNING])
        for table, mask in result.rows_behind(trace).items():
            masks[table] = masks.get(table, False) | mask
    return masks
