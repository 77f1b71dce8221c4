"""tver.duckdb: a window on the warehouse, derived from it by one writer and swapped in whole."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import accumulate, groupby
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from methodologies.findings import FINDING_COLUMNS
from tver_pipeline import __version__
from tver_pipeline.build.ledgers import published
from tver_pipeline.build.locks import recorded_inheritance
from tver_pipeline.figures import FIGURES, TONNES
from tver_pipeline.warehouse.periods import Build, StoredPeriod, latest_components, locked_periods, stored_periods
from tver_pipeline.warehouse.snapshots import digest_of, file_times
from tver_pipeline.warehouse.store import Warehouse, one_at_a_time, read_json, written_whole

# Up to this many rows are copied in, so that the file stands alone; more are read in place, through views.
COPIED_ROWS = 250_000
_SETTINGS: dict[str, Any] = {"autoinstall_known_extensions": False}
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


def _state(warehouse: Warehouse) -> str:
    """Changes whenever the catalog would, also when the workspace moves, since views hold full paths."""
    projects = warehouse.project_ids()
    listed = [
        read_json(warehouse.project(each) / name) for each in projects for name in ("periods.json", "identity.json")
    ]
    # A locked period's adjustment follows the files, with no new build.
    bound = (each for each in projects if locked_periods(warehouse, each) or recorded_inheritance(warehouse, each))
    listed += [file_times(warehouse.workspace.folder(each)) for each in bound]
    periods = [
        (
            str(p),
            read_json(p.folder / "current.json"),
            len(p.lock_history()),
            _changed(p.folder / "failure.json"),
            len(p.builds()),
        )
        for p in stored_periods(warehouse)
    ]
    return digest_of(__version__, warehouse.root.resolve(), listed, periods)


def _changed(path: Path) -> int:
    with suppress(FileNotFoundError):
        return path.stat().st_mtime_ns
    return 0


def _open(warehouse: Warehouse) -> duckdb.DuckDBPyConnection:
    """By attaching: within a process, DuckDB would hand back the file that it had open before a swap."""
    connection = duckdb.connect(config=_SETTINGS)
    connection.execute(f"attach {_quoted(str(warehouse.catalog))} as tver (read_only); use tver")
    return connection


def _log_of(warehouse: Warehouse) -> Path:
    """A client that wrote to the catalog and was killed leaves it. It fits no later file, and spoils any."""
    return Path(f"{warehouse.catalog}.wal")


def _is_current(warehouse: Warehouse, state: str) -> bool:
    with suppress(duckdb.Error), _open(warehouse) as connection:
        return not _log_of(warehouse).exists() and connection.execute("from catalog_info").fetchall() == [(state,)]
    return False


def state_if_behind(warehouse: Warehouse) -> str | None:
    """A digest of what it should hold."""
    state = _state(warehouse)
    return (
        state
        if any(warehouse.root.glob("projects/*/periods/*/current.json")) and not _is_current(warehouse, state)
        else None
    )


def refresh(warehouse: Warehouse) -> bool:
    """Derives the catalog again if it is missing or behind, and says whether it did."""
    warehouse.create()
    with one_at_a_time(warehouse.root / "catalog.lock"):
        if _is_current(warehouse, state := _state(warehouse)):
            return False
        with written_whole(warehouse.catalog) as beside:
            try:
                with duckdb.connect(str(beside), config=_SETTINGS) as connection:
                    _fill(connection, warehouse, state)
                    connection.execute("checkpoint")
            except (duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
                raise OSError(f"tver.duckdb cannot be written: {error}") from error
            finally:
                Path(f"{beside}.wal").unlink(missing_ok=True)
            _log_of(warehouse).unlink(missing_ok=True)
        return True


def connect(warehouse: Warehouse) -> duckdb.DuckDBPyConnection:
    """Read-only and up to date. Where the file cannot be replaced, the catalog is derived in memory."""
    try:
        refresh(warehouse)
        return _open(warehouse)
    except (OSError, duckdb.IOException):
        connection = duckdb.connect(config=_SETTINGS)
        _fill(connection, warehouse, "")
        return connection


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _fill(connection: duckdb.DuckDBPyConnection, warehouse: Warehouse, state: str) -> None:
    results = [
        pair for project in warehouse.project_ids() for pair in published(warehouse, project, stores=True).results
    ]
    builds = [build for build, _ in results]
    rows = _small_tables(warehouse, results) | {"catalog_info": [{"state": state}]}
    connection.execute("begin")
    for name, columns in SCHEMAS.items():
        connection.execute(f"create table {name} ({columns})")
        if rows.get(name):
            names = [column[0] for column in connection.execute(f"from {name}").description]
            connection.register("given", pa.table({column: [row[column] for row in rows[name]] for column in names}))
            connection.execute(f"insert into {name} from given")
            connection.unregister("given")
    if builds:
        _add_terms(connection, builds)
        _add_inputs(connection, warehouse, builds)
    connection.execute("commit")


def _small_tables(warehouse: Warehouse, results: list[tuple[Build, dict[str, Any]]]) -> dict[str, list[dict[str, Any]]]:
    rows: defaultdict[str, list[dict[str, Any]]] = defaultdict(list)

    def add(table: str, period: StoredPeriod, names: Sequence[str], values: Iterable[Sequence[Any]]) -> None:
        rows[table] += [
            {"project": period.project, "period": period.id, **dict(zip(names, each, strict=True))} for each in values
        ]

    by_project = groupby((build for build, _ in results), lambda build: build.period.project)
    latest = {each.folder for _, own in by_project for each in latest_components(own)}
    for build, summary in results:
        period = build.period
        rows["period_results"].append(summary)
        rows["ledger"].append(summary)
        rows["vintage_results"] += [summary | vintage for vintage in summary["vintages"]]
        methodology = {each.id: each.record["about"]["methodology"] for each in build.components}
        rows["component_results"] += [
            summary | vintage | part | {"component": part["id"], "methodology": methodology[part["id"]]}
            for vintage in summary["vintages"]
            for part in vintage.get("components", [{"id": ""}])
        ]
        for component, folder, record in build.components:
            names = ("component", "year", "name", "unit", "value", "source", "standing")
            add("parameters", period, names, ((component, *each) for each in record["parameters"]))
            equations = ((component, symbol, *about) for symbol, about in record["equations"].items())
            add("equations", period, ("component", "symbol", "unit", "meaning"), equations)
            versions = ((component, folder in latest, *each) for each in record["tables"].items())
            add("table_versions", period, ("component", "is_latest", "input_table", "version"), versions)
        add("findings", period, FINDING_COLUMNS, (row for finding in build.warnings for row in finding.as_rows()))
        add(
            "source_files",
            period,
            ("source_file", "sha256", "bytes"),
            [*build.snapshot.inputs, *build.snapshot.evidence],
        )
    current = {build.id: build for build, _ in results}
    for period in stored_periods(warehouse):
        of = {"project": period.project, "period": period.id}
        rows["locks"] += [of | event for event in period.lock_history()]
        add("findings", period, FINDING_COLUMNS, (row for f in period.faults().errors for row in f.as_rows()))
        for build in period.builds():
            record = current.get(build.id, build).record
            rows["builds"].append(record | record["summary"] | {"build": build.id, "published": build.id in current})
    return rows


def _from_parquet(
    connection: duckdb.DuckDBPyConnection, name: str, columns: str, paths: list[Path], component: str = ""
) -> None:
    sizes = accumulate(pq.read_metadata(path).num_rows for path in paths)
    kind = "view" if any(size > COPIED_ROWS for size in sizes) else "table"
    # DuckDB reads [, * and ? in a path as a pattern, unless they are bracketed.
    literal = ("".join(f"[{c}]" if c in "[*?" else c for c in str(path.resolve())) for path in paths)
    files = ", ".join(map(_quoted, literal))
    # Only a named component is stored, and an earlier release stored fewer columns.
    rows = f"from read_parquet([{files}], hive_partitioning = false, union_by_name = true)"
    if component:
        rows = f"from ({rows} union all by name select '' as {component} where false)"
        columns += f", coalesce({component}, '') as component"
    connection.execute(f"create {kind} {name} as select {columns} {rows}")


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


def _add_inputs(connection: duckdb.DuckDBPyConnection, warehouse: Warehouse, builds: list[Build]) -> None:
    """For each input table: its latest rows, and (as `used_<table>`) the rows behind each figure."""
    paths: defaultdict[str, dict[Path, None]] = defaultdict(dict)
    for build in sorted(builds, key=lambda build: build.id, reverse=True):
        for table, version in (pair for each in build.components for pair in each.record["tables"].items()):
            paths[table][warehouse.table(build.period.project, table, version)] = None
    connection.execute("create schema stored")
    for table, files in paths.items():
        names = pq.read_schema(next(iter(files))).names
        declared = ", ".join(f'"{name}"' for name in names[: names.index("source_row") + 1])
        _from_parquet(
            connection,
            f"stored.{table}",
            f"_stored_project as project, _stored_version as version, {declared}",
            list(files),
        )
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
