"""What can be worked out from one file, with no project: chamber fluxes, and stem masses."""

import numpy as np
import pandas as pd

from methodologies.core import Equation, Expr, Rows, Sheet, equation, if_any
from methodologies.core.evaluation import Evaluation
from methodologies.core.keys import first_alike
from methodologies.core.table import SOURCE_COLUMNS, Table
from methodologies.core.tree import Tree
from methodologies.messages.findings import Findings
from methodologies.subjects.chambers import flux as chambers
from methodologies.subjects.chambers.tables import CLOSURE, chamber_samples
from methodologies.subjects.trees import allometry
from methodologies.subjects.trees.tables import trees
from tver_pipeline.ingest.one_file import OneFile


def filled_columns(table: Table, rows: pd.DataFrame) -> pd.DataFrame:
    """The rows without their bookkeeping, or the optional columns that hold nothing."""
    empty = [column.name for column in table.columns if not column.required and rows[column.name].isna().all()]
    return rows.drop(columns=[*empty, *SOURCE_COLUMNS, "date_precision"], errors="ignore")


def fluxes(file: OneFile, findings: Findings) -> pd.DataFrame:
    """A row for each closure, in the file's order."""
    table = chamber_samples.relaxed("stratum", "season")
    rows = file.rows(table, findings)
    firsts, closure = np.unique(first_alike(rows, CLOSURE), return_inverse=True)
    closures = Sheet("closures", "")
    samples = Sheet("samples", "", links={"closure": closures})
    terms: dict[str, Equation] = {}
    for gas in chambers.MOLAR_MASS:
        terms[f"{gas.lower()}_mg_m2_h"], terms[f"{gas.lower()}_r2"] = chambers.flux(gas, samples, closures)
    found = rows.iloc[firsts][[name for name in CLOSURE if name in filled_columns(table, rows)]]
    return _with_terms(found, terms, {"closures": Rows(found), "samples": Rows(rows.assign(closure=closure))})


def stem_masses(file: OneFile, findings: Findings) -> pd.DataFrame:
    """The file's rows with their dry masses. A stem that counts nothing has masses of 0."""
    table = trees.relaxed("census", "plot")
    rows = file.rows(table, findings)
    own = file.inputs.component.settings.allometry if file.inputs else {}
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
