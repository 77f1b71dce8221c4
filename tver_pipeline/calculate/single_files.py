"""What can be worked out from one file, with no project: its clean rows, chamber fluxes, and stem masses."""

from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd

from methodologies.blocks import allometry, chambers
from methodologies.core import Equation, Expr, Rows, Sheet, equation, if_any
from methodologies.core.evaluation import Evaluation
from methodologies.core.keys import first_alike
from methodologies.core.table import SOURCE_COLUMNS, Table
from methodologies.core.tree import Tree
from methodologies.findings import DataError, Findings
from methodologies.tables.farming import CLOSURE, chamber_samples
from methodologies.tables.land import trees
from tver_pipeline.ingest.input_files import INPUTS, InputFile, ProjectFiles
from tver_pipeline.ingest.layout.file_matching import stem_of, table_files_of
from tver_pipeline.ingest.project_tables import reading_of
from tver_pipeline.ingest.rows.file_reader import Reading
from tver_pipeline.ingest.rows.table_reader import TableReader
from tver_pipeline.workspace.periods import today
from tver_pipeline.workspace.project import Project, read_project


def project_around(path: Path) -> Project | None:
    """The project in whose inputs the file lies. Its own headers, years and tree equations then apply."""
    for folder in (inputs.parent for inputs in path.resolve().parents if inputs.name == INPUTS):
        with suppress(DataError):
            return read_project(folder.name, ProjectFiles.of(folder).settings)
    return None


def read_file(table: Table, path: Path, project: Project | None, findings: Findings) -> pd.DataFrame:
    """The validated rows; raises DataError if any has a fault."""
    file = InputFile(str(path), path, path.stat().st_size)
    parts = table_files_of(file, table.name, stem_of(path.name) or path.stem)
    if not parts:
        raise file.refusal(f"all its sheets belong to other tables than {table.name}", "Name the right table.")
    reading = reading_of(project, table.name) if project else Reading(range(today().year - 10, today().year + 1))
    loaded = TableReader(table, parts, reading).loaded()
    findings += loaded.findings
    findings.raise_errors()
    return loaded.rows


def filled_columns(table: Table, rows: pd.DataFrame) -> pd.DataFrame:
    """The rows without their bookkeeping, or the optional columns that hold nothing."""
    empty = [column.name for column in table.columns if not column.required and rows[column.name].isna().all()]
    return rows.drop(columns=[*empty, *SOURCE_COLUMNS, "date_precision"], errors="ignore")


def fluxes(path: Path, project: Project | None, findings: Findings) -> pd.DataFrame:
    """A row for each closure, in the file's order."""
    table = chamber_samples.relaxed("stratum", "season")
    rows = read_file(table, path, project, findings)
    firsts, closure = np.unique(first_alike(rows, CLOSURE), return_inverse=True)
    closures = Sheet("closures", "")
    samples = Sheet("samples", "", links={"closure": closures})
    terms: dict[str, Equation] = {}
    for gas in chambers.MOLAR_MASS:
        terms[f"{gas.lower()}_mg_m2_h"], terms[f"{gas.lower()}_r2"] = chambers.flux(gas, samples, closures)
    found = rows.iloc[firsts][[name for name in CLOSURE if name in filled_columns(table, rows)]]
    return _with_terms(found, terms, {"closures": Rows(found), "samples": Rows(rows.assign(closure=closure))})


def stem_masses(path: Path, project: Project | None, findings: Findings) -> pd.DataFrame:
    """The file's rows with their dry masses. A stem that counts nothing has masses of 0."""
    table = trees.relaxed("census", "plot")
    rows = read_file(table, path, project, findings)
    own = project.settings.allometry if project else {}
    shaped = allometry.shaped(rows, own, allometry.HEIGHT_MIN.default or 0, findings)
    findings.raise_errors()
    mass = allometry.masses(Sheet("stems", ""), own)
    counts = mass.is_tree + mass.is_sapling
    masses: dict[str, Expr] = {"agb_kg": mass.AGB, "bgb_kg": mass.BGB, "carbon_kg": (mass.AGB + mass.BGB) * mass.CF}
    terms = {name: equation(name, "kg", "", if_any(counts, kg)) for name, kg in masses.items()}
    found = _with_terms(
        filled_columns(table, rows),
        terms | {"pool": equation("pool", "", "", counts + mass.is_tree)},
        {"stems": Rows(shaped)},
    )
    return found.assign(pool=np.array(["none", "sapling", "tree"])[found.pool.to_numpy(int)])


def _with_terms(frame: pd.DataFrame, terms: dict[str, Equation], sheets: dict[str, Rows]) -> pd.DataFrame:
    defaults = {name: parameter.default for name, parameter in Tree(terms).parameters.items()}
    evaluation = Evaluation(sheets, defaults)
    return frame.assign(**{name: evaluation.value(term) for name, term in terms.items()})
