"""Gives a tree that names no equation the one that project.yaml gives for its species."""

from collections.abc import Iterator, Mapping

import pandas as pd

from methodologies.messages.findings import Finding, finding
from methodologies.subjects.trees.tables import trees
from tver_pipeline.notation.codes import spellings
from tver_pipeline.notation.text import folded

_UNNAMED = "(no species)"


def fill_equations(rows: pd.DataFrame, species: Mapping[str, str]) -> Iterator[Finding]:
    """Changes `rows`, and tells which species fell to `*`."""
    equations = {folded(name) or name: spellings(trees["equation"]).get(folded(to), to) for name, to in species.items()}
    names = rows.species[rows.equation.isna()].astype("str").fillna(_UNNAMED)
    listed = names.map({name: equations.get(folded(name)) for name in names.unique()}).astype("str")
    if "*" in equations and listed.isna().any():
        fallen = ", ".join(f"{name} ({count:,})" for name, count in sorted(names[listed.isna()].value_counts().items()))
        yield finding("species-by-default", equation=equations["*"], species=fallen)
        listed = listed.fillna(equations["*"])
    rows["equation"] = rows.equation.astype("str").fillna(listed).astype("category")
