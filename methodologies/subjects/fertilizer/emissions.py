"""N2O, UREA and LIME: what fertilizer and lime give off."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from methodologies.core import (
    Equation,
    Expr,
    Sheet,
    cases,
    defaults,
    equation,
    given,
    total,
    when,
)
from methodologies.subjects.common.gases import CO2_PER_C, GWP_N2O, N2O_PER_N
from methodologies.subjects.fertilizer.tables import nitrogen_in

_defaults = defaults(__file__)


@dataclass(frozen=True)
class Applied:
    """Tonnes applied in one scenario: in all, or on each row of the sheet `per`."""

    F_SN: Equation
    F_ON: Equation
    UREA: Equation
    LIME: Equation
    suffix: str

    def N2O(self, EF_direct: Expr) -> Equation:
        def part(name: str, meaning: str, N2O_N: Expr) -> Equation:
            summed = N2O_N if N2O_N.sheet is None else total(N2O_N)
            return equation(f"N2O_{name}{self.suffix}", "tCO2e", meaning, summed * N2O_PER_N * GWP_N2O)

        F_SN, F_ON, p = self.F_SN, self.F_ON, _defaults
        direct = part("direct", "N2O from the soil", (F_SN + F_ON) * EF_direct)
        volatilised = part(
            "volatilised", "N2O from volatilised N", (F_SN * p.Frac_GASF + F_ON * p.Frac_GASM) * p.EF_ATD
        )
        leached = part("leached", "N2O from leached N", (F_SN + F_ON) * p.Frac_LEACH * p.EF_LEACH)
        return equation(f"N2O{self.suffix}", "tCO2e", "Nitrous oxide from fertilizer", direct + volatilised + leached)


def n_percent(rows: Sheet) -> Expr:
    """Only lime, and a row of 0, can have no N content."""
    return cases((given(rows.n_percent), rows.n_percent), (rows.type.is_("urea"), _defaults.N_urea), otherwise=0)


def applied(rows: Sheet, kg: Expr, suffix: str, per: Sheet | None = None) -> Applied:
    def tonnes_of(kind: str) -> Expr:
        return total(when(rows.type.is_(kind), t, 0))

    p = _defaults
    t = equation(f"t_applied{suffix}", "t", "Amount applied", kg / 1000)
    N = equation(f"N_applied{suffix}", "t N", "Nitrogen applied", t * n_percent(rows) / 100)
    lime = tonnes_of("limestone") * p.EF_limestone + tonnes_of("dolomite") * p.EF_dolomite
    return Applied(
        equation(
            f"F_SN{suffix}",
            "t N",
            "Synthetic nitrogen",
            total(when(rows.type.is_("urea", "synthetic"), N, 0), per),
        ),
        equation(f"F_ON{suffix}", "t N", "Organic nitrogen", total(when(rows.type.is_("organic"), N, 0), per)),
        equation(f"UREA{suffix}", "tCO2e", "CO2 from urea", tonnes_of("urea") * p.EF_urea * CO2_PER_C),
        equation(f"LIME{suffix}", "tCO2e", "CO2 from lime", lime * CO2_PER_C),
        suffix,
    )


def with_nitrogen(rows: pd.DataFrame) -> pd.DataFrame:
    """With n_percent taken from the formula, where only that is given."""
    if not len(rows.formula.array.categories):
        return rows
    return rows.assign(n_percent=np.where(rows.n_percent.isna(), nitrogen_in(rows.formula), rows.n_percent))
