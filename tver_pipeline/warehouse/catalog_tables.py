"""The tables of tver.duckdb, and how they are filled from the published builds."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from methodologies.messages.findings import FINDING_COLUMNS
from tver_pipeline.figures import FIGURES, TONNES, Summary
from tver_pipeline.warehouse.batches import version_of
from tver_pipeline.warehouse.periods import Build, StoredPeriod, latest_components, stored_periods
from tver_pipeline.warehouse.store import Warehouse

# Up to this many rows are copied in, so that the file stands alone; more are read in place, through views.
COPIED_ROWS = 250_000
_OF = "project varchar, period varchar"
_FIGURES = ", ".join(f"{name} {'bigint' if name == 'credits' else 'double'}" for name in FIGURES)
_FINDING = ", ".join(f'"{name}" {"integer" if name == "row" else "varchar"}' for name in FINDING_COLUMNS)
SCHEMAS = {
    "period_results": f'{_OF}, methodology varchar, start date, "end" date, {_FIGURES}, issuable bigint, '
    "warnings integer, locked boolean, out_of_date boolean, build varchar, built_at timestamp, adjustment bigint, "
    "owed bigint",
    "vintage_results": f"{_OF}, year integer, {_FIGURES}",
    "component_results": f"{_OF}, year integer, component varchar, methodology varchar, "
    + ", ".join(f"{name} double" for name in TONNES),
    "ledger": f'{_OF}, start date, "end" date, credits bigint, deficit_carried bigint, buffer_share double, '
    "buffer bigint, issuable bigint, adjustment bigint, owed bigint, credits_now bigint, locked boolean",
    "parameters": f"{_OF}, year integer, name varchar, unit varchar, value double, source varchar, standing varchar, "
    "component varchar",
    "equations": f"{_OF}, symbol varchar, unit varchar, meaning varchar, component varchar",
    "findings": f"{_OF}, {_FINDING}",
    "source_files": f"{_OF}, source_file varchar, sha256 varchar, bytes bigint",
    "table_versions": f"{_OF}, input_table varchar, version varchar, component varchar, is_latest boolean",
    "builds": f"{_OF}, build varchar, built_at timestamp, release varchar, fingerprint varchar, net double, "
    "credits bigint, published boolean",
    "locks": f'{_OF}, action varchar, "by" varchar, "at" timestamp, build varchar, digest varchar, reason varchar',
    "catalog_info": "state varchar",
}


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def fill(
    connection: duckdb.DuckDBPyConnection, warehouse: Warehouse, results: list[tuple[Build, Summary]], state: str
) -> None:
    """`results` are the published builds, each with its part of the ledger, project by project."""
    builds = [build for build, _ in results]
    rows, inputs = _CatalogRows(), _InputFiles()
    for build, summary in results:
        _add_build(rows, build, summary)
        inputs.add_rows_used(rows, build)
    for _, own_builds in groupby(builds, lambda build: build.period.project):
        inputs.add_latest_rows(rows, list(own_builds))
    _add_history(rows, warehouse, {build.id: build for build in builds})
    rows.by_table["catalog_info"].append((state,))

    connection.execute("begin")
    for name, columns in SCHEMAS.items():
        connection.execute(f"create table {name} ({columns})")
        if rows.by_table[name]:
            values = zip(*rows.by_table[name], strict=True)
            connection.register("given", pa.table({str(number): own for number, own in enumerate(values)}))
            connection.execute(f"insert into {name} from given")
            connection.unregister("given")
    if builds:
        _add_terms(connection, builds)
        _add_inputs(connection, inputs)
    connection.execute("commit")


class _CatalogRows:
    """The rows of the small tables, each with its values in the order of `SCHEMAS`."""

    def __init__(self) -> None:
        self.by_table: defaultdict[str, list[Sequence[Any]]] = defaultdict(list)

    def add(self, table: str, period: StoredPeriod, rows: Iterable[Sequence[Any]]) -> None:
        self.by_table[table] += [(period.project, period.id, *row) for row in rows]

    def add_named(self, table: str, rows: Iterable[dict[str, Any]]) -> None:
        names = [column.split()[0].strip('"') for column in SCHEMAS[table].split(", ")]
        self.by_table[table] += [[row[name] for name in names] for row in rows]


def _add_build(rows: _CatalogRows, build: Build, summary: Summary) -> None:
    period = build.period
    rows.add_named("period_results", [summary])
    rows.add_named("ledger", [summary])
    rows.add_named("vintage_results", [summary | vintage for vintage in summary["vintages"]])
    methodologies = {component.id: component.about["methodology"] for component in build.components}
    for vintage in summary["vintages"]:
        parts = vintage.get("components", [vintage | {"id": ""}])
        figures = ((vintage["year"], p["id"], methodologies[p["id"]], *map(p.get, TONNES)) for p in parts)
        rows.add("component_results", period, figures)
    for component in build.components:
        rows.add("parameters", period, ((*parameter, component.id) for parameter in component.parameters))
        rows.add("equations", period, ((symbol, *about, component.id) for symbol, about in component.equations.items()))
    rows.add("findings", period, (row for found in build.warnings for row in found.as_rows()))
    rows.add("source_files", period, [*build.snapshot.inputs, *build.snapshot.evidence])


def _add_history(rows: _CatalogRows, warehouse: Warehouse, published: dict[str, Build]) -> None:
    for period in stored_periods(warehouse):
        rows.add_named("locks", [{"project": period.project, "period": period.id} | e for e in period.lock_history()])
        rows.add("findings", period, (row for error in period.faults().errors for row in error.as_rows()))
        for build in period.builds():
            record = published.get(build.id, build).record
            figures = record.summary["net"], record.summary["credits"]
            about = build.id, record.built_at, record.release, record.fingerprint
            rows.add("builds", period, [(*about, *figures, build.id in published)])


class _InputFiles:
    """The Parquet files that hold each input table. `table_versions` says which of their rows are whose."""

    def __init__(self) -> None:
        self.paths: defaultdict[str, dict[Path, None]] = defaultdict(dict)

    def add_rows_used(self, rows: _CatalogRows, build: Build) -> None:
        versions = [(*pair, component.id, False) for component in build.components for pair in component.tables.items()]
        rows.add("table_versions", build.period, versions)
        per_file = versions if build.is_of_old_format else {row[0]: row for row in versions}.values()
        for table, version, *_ in per_file:
            self.paths[table][build.table_file(table, version)] = None

    def add_latest_rows(self, rows: _CatalogRows, builds: list[Build]) -> None:
        """These belong to no one period."""
        batches = set()
        warehouse, project = builds[0].period.warehouse, builds[0].period.project
        for build, component in latest_components(builds):
            versions = list(component.tables.items()) if build.is_of_old_format else []
            for table, files in build.parsed_files.get(component.id, {}).items():
                versions += [(table, version_of(*file)) for file in files]
                batches |= {(table, batch) for batch, _ in files}
            rows.by_table["table_versions"] += [(project, None, *pair, component.id, True) for pair in versions]
        for table, batch in sorted(batches):
            self.paths[table][warehouse.batch(project, batch)] = None


def _from_parquet(
    connection: duckdb.DuckDBPyConnection,
    name: str,
    columns: str,
    paths: list[Path],
    component: str = "",
    where: str = "true",
) -> None:
    sizes = accumulate(pq.read_metadata(path).num_rows for path in paths)
    kind = "view" if any(size > COPIED_ROWS for size in sizes) else "table"
    # DuckDB reads [, * and ? in a path as a pattern, unless they are bracketed.
    literal = ("".join(f"[{c}]" if c in "[*?" else c for c in str(path.resolve())) for path in paths)
    files = ", ".join(map(quoted, literal))
    # Only a named component is stored, and an earlier release stored fewer columns.
    rows = f"from read_parquet([{files}], hive_partitioning = false, union_by_name = true)"
    if component:
        rows = f"from ({rows} union all by name select '' as {component} where false)"
        columns += f", coalesce({component}, '') as component"
    connection.execute(f"create {kind} {name} as select {columns} {rows} where {where}")


def _add_terms(connection: duckdb.DuckDBPyConnection, builds: list[Build]) -> None:
    def files(pattern: str) -> list[Path]:
        return [path for build in builds for path in sorted(build.folder.glob(pattern))]

    _from_parquet(connection, "lineage", "* exclude (component)", files("lineage.parquet"), "component")
    _from_parquet(connection, "term_values", "* exclude (component)", files("terms/*.parquet"), "component")
    where = ", ".join(f'_stored_{name} as "{name}"' for name in ("project", "period", "year", "sheet", "row"))
    subject = "concat_ws(' ', _stored_label_1, _stored_label_2, _stored_label_3, _stored_label_4) as subject"
    if sheets := [*files("sheets/*.parquet"), *files("components/*/sheets/*.parquet")]:
        _from_parquet(connection, "term_subjects", f"{where}, {subject}", sheets, "_stored_component")
    else:
        connection.execute(
            "create table term_subjects as select * exclude (symbol, value), '' subject from term_values limit 0"
        )
    connection.execute(
        """create view terms as
        select project, period, year, symbol, subject, value, unit, meaning, sheet, "row", component
        from term_values left join term_subjects using (project, period, component, year, sheet, "row")
        join equations using (project, period, component, symbol)"""
    )


def _add_inputs(connection: duckdb.DuckDBPyConnection, inputs: _InputFiles) -> None:
    """For each input table: its latest rows, and (as `used_<table>`) the rows behind each figure."""
    connection.execute("create schema stored")
    for table, files in inputs.paths.items():
        # A batch has every declared column. An earlier release may have stored fewer.
        batches = [path for path in files if path.parent.name == "rows"]
        names = pq.read_schema((batches or list(files))[-1]).names
        declared = ", ".join(f'"{name}"' for name in names[: names.index("source_row") + 1])
        is_valid = "not coalesce(_stored_faulty, false)" if "_stored_faulty" in names else "true"
        columns = f"_stored_project as project, _stored_version as version, {declared}"
        _from_parquet(connection, f"stored.{table}", columns, list(files), where=is_valid)
        connection.execute(
            f"""create view {table} as select r.* exclude (version), v.component from stored.{table} r
            join table_versions v using (project, version) where input_table = '{table}' and is_latest"""
        )
        connection.execute(
            f"""create view used_{table} as
            select l.project, l.period, l.year, l.figure, r.* exclude (project, version), l.component
            from (select *, unnest(generate_series(first_row, last_row)) as source_row from lineage
                  where input_table = '{table}') l
            join table_versions v using (project, period, component, input_table)
            join stored.{table} r on r.project = l.project and r.version = v.version and r.source_row = l.source_row
                and r.source_file = l.source_file and r.source_sheet is not distinct from l.source_sheet"""
        )
