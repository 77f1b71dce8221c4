"""Reads the builds of formats 1 and 2. Each component had a folder, and each table was stored whole."""

from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

from methodologies.core import Rows, Window
from methodologies.core.rows import Citation
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.warehouse.parquet import read_frame
from tver_pipeline.warehouse.periods import Build
from tver_pipeline.warehouse.sheets import LazyTables
from tver_pipeline.warehouse.store import read_json
from tver_pipeline.warehouse.stored_tree import tree_from_data
from tver_pipeline.workspace.component import Value


def component_results(build: Build) -> list[ComponentResult]:
    results = []
    for position, component in enumerate(build.components):
        folder = build.folder / "components" / str(position) if component.id else build.folder
        paths = {name: build.table_file(name, version) for name, version in component.tables.items()}
        tables = LazyTables(paths, lambda name, paths=paths: read_frame(paths[name]))  # type: ignore[misc]
        tree = tree_from_data(read_json(folder / "tree.json"))
        results.append(ComponentResult(component.id, component.about, tree, _vintages(folder), tables))
    return results


def _vintages(folder: Path) -> list[PreparedVintage]:
    citation_columns = pq.ParquetFile(folder / "citations.parquet").read().columns
    cited = [column.to_numpy().astype(np.int64) for column in citation_columns]
    vintages, done = [], 0
    for entry in read_json(folder / "prepared.json")["vintages"]:
        window, sheets = Window(*map(date.fromisoformat, entry["days"])), {}
        for name, sheet in entry["sheets"].items():
            citations = []
            for table, size in sheet["cites"]:
                citations.append(Citation(table, *(column[done : done + size] for column in cited)))
                done += size
            if sheet["rows"]:
                frame = read_frame(folder / f"sheets/{window.start.year}-{name}.parquet", sheet["labels"])
            else:
                frame = pd.DataFrame({column: pd.Series(dtype=kind) for column, kind in sheet["types"].items()})
            sheets[name] = Rows(frame, tuple(citations))
        vintages.append(PreparedVintage(window, sheets, {name: Value(*v) for name, v in entry["parameters"].items()}))
    return vintages
