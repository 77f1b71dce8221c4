"""The mass of a stem from its measures, by T-VER-S-TOOL-01-01 v02 or a project's own power law."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core import (
    Equation,
    Expr,
    Parameter,
    ParameterTable,
    Sheet,
    Standing,
    cases,
    choose,
    defaults,
    equation,
    given,
    if_any,
    ln,
    sqrt,
    stated_or,
    when,
)
from methodologies.core.methodology import PowerLaw
from methodologies.messages.findings import Findings, did_you_mean
from methodologies.messages.language import listed

p = defaults(__file__)
TOOL = "T-VER-S-TOOL-01-01 v02"
HEIGHT_MIN = p.height_min


class Shape(NamedTuple):
    form: str
    size: str  # what is raised to a power
    always_tree: str = "no"


_OGAWA, _PARTS = Shape("ogawa", "D2H"), Shape("three_parts", "D2H")
SHAPES = {
    **dict.fromkeys(["general", "moist_evergreen"], _OGAWA),
    **dict.fromkeys(["dry_evergreen", "pine_two_needle", "pine_three_needle", "rhizophora", "other_mangrove"], _PARTS),
    "palm": Shape("palm", "H", "yes"),
    **dict.fromkeys(["bamboo_bong_pa", "liana"], Shape("whole", "D", "yes")),
    **dict.fromkeys(["bamboo_bong_dam", "bamboo_khao_lam", "bamboo_rai"], Shape("whole", "D2", "yes")),
    "mangosteen": Shape("whole", "D"),
    **dict.fromkeys(["rambutan", "durian", "longkong"], Shape("whole", "D0")),
    "komiyama_2005": Shape("komiyama", "D"),
    "chave_2014": Shape("whole", "rhoD2H"),
}
MEASURES_OF = {
    "D": ("dbh_cm",),
    "D2": ("dbh_cm",),
    "D0": ("d0_cm",),
    "H": ("height_m",),
    "D2H": ("dbh_cm", "height_m"),
    "rhoD2H": ("dbh_cm", "height_m", "wood_density"),
}
NOTES = {
    "form": "How the equation's parts add up",
    "size": "What the equation raises to a power",
    "always_tree": "Palms, bamboo and lianas are trees at any diameter",
}


class Masses(NamedTuple):
    AGB: Equation
    BGB: Equation
    CF: Expr
    is_tree: Equation
    is_sapling: Equation


def masses(stems: Sheet, own: Mapping[str, PowerLaw]) -> Masses:
    def part(a: ParameterTable, b: ParameterTable) -> Expr:
        return a[stems.equation] * X ** b[stems.equation]

    D, H, rho = stems.dbh_cm, stems.height_m, stems.wood_density
    sizes = {"D2H": D**2 * H, "D": D, "D2": D**2, "D0": stems.d0_cm, "rhoD2H": rho * D**2 * H}
    X = equation("X", "", "The stem's size, as its equation takes it", choose(stems.size, sizes))
    a, b, R, CF = (_with_own(name, own) for name in ("stem_a", "stem_b", "R", "CF"))
    W_S = equation("W_S", "kg", "Stem, or the whole shoot", part(a, b))
    W_B = equation("W_B", "kg", "Branches", part(p["branch_a"], p["branch_b"]))
    by_form = {
        "ogawa": W_S + W_B + if_any(W_S, 1 / (p.ogawa_leaf_a / (W_S + W_B) + p.ogawa_leaf_b)),
        "three_parts": W_S + W_B + part(p["leaf_a"], p["leaf_b"]),
        "whole": W_S,
        "komiyama": rho * W_S,
        "palm": p.palm_a + p.palm_b * sqrt(H) * ln(H),
    }
    AGB = equation("AGB", "kg", "Dry mass above ground", choose(stems.form, by_form), section=TOOL)
    roots = cases(
        (stems.transplanted.is_("yes"), 0),
        (stems.form.is_("komiyama"), p.root_a * rho**p.root_density_b * D**p.root_b),
        otherwise=R[stems.equation] * AGB,
    )
    counts = equation(
        "counts",
        "",
        "1 for a live stem above breast height",
        when(stems.status.is_("dead") | (given(H) & (H <= HEIGHT_MIN)), 0, 1),
    )
    thick = stems.always_tree.is_("yes") | (stated_or(D, stems.d0_cm) >= p.dbh_min)
    is_tree = equation("is_tree", "", "1 for a tree", when(thick, counts, 0))
    is_sapling = equation("is_sapling", "", "1 for a sapling", counts - is_tree)
    BGB = equation("BGB", "kg", "Dry mass of the roots", roots, section=TOOL)
    return Masses(AGB, BGB, CF[stems.equation], is_tree, is_sapling)


def _with_own(name: str, own: Mapping[str, PowerLaw]) -> ParameterTable:
    table, field = p[name], {"stem_a": "a", "stem_b": "b", "R": "root_ratio", "CF": "carbon_fraction"}[name]
    entries = {
        code: Parameter("", table.unit, table.meaning, getattr(law, field), law.source, Standing.PUBLISHED)
        for code, law in own.items()
    }
    return table.replacing(entries) if entries else table


def shaped(rows: pd.DataFrame, own: Mapping[str, PowerLaw], height_min: float, findings: Findings) -> pd.DataFrame:
    """The rows of `trees` with their equations' shapes. Each stem that counts must have its measures."""
    shapes = SHAPES | {code: Shape("whole", law.of) for code, law in own.items()}
    unknown = rows[~rows.equation.isin(shapes)]
    findings.add(
        "unknown-code/equation",
        unknown,
        column="equation",
        values=(listed([name, did_you_mean(name, shapes)], "") for name in unknown.equation),
        choices=", ".join(shapes),
    )
    named = [shapes.get(code, _OGAWA) for code in rows.equation.array.categories]
    for field in Shape._fields:
        by_code = pd.Categorical([getattr(shape, field) for shape in named])
        rows = rows.assign(**{field: by_code[rows.equation.array.codes]})
    counts = (rows.status == "live") & ~(rows.height_m <= height_min) & rows.equation.isin(shapes)
    for column in ("dbh_cm", "height_m", "d0_cm", "wood_density"):
        needed = rows["size"].isin([size for size, measures in MEASURES_OF.items() if column in measures])
        if column == "wood_density":
            needed |= rows.form == "komiyama"
        findings.add(
            "measure-missing",
            rows[np.asarray(counts & needed & rows[column].isna())],
            show=("equation", column),
            column=column,
        )
    return rows
