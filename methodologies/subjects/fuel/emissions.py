"""FUEL: carbon dioxide from the fossil fuel on invoices."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from methodologies.checks.date_coverage import require_each_year
from methodologies.core import (
    Equation,
    Expr,
    Records,
    Rows,
    Sheet,
    Vintage,
    cases,
    choose,
    equation,
    given,
    sheet,
    total,
    when,
)
from methodologies.subjects.fuel.tables import BLENDS, DEFAULTS, MJ_PER_MMBTU, SCF_PER_M3, credited, fuel_invoices

NCV, EF_CO2, blend_share = DEFAULTS["NCV"], DEFAULTS["EF_CO2"], DEFAULTS["blend_share"]


def carbon_dioxide(MJ: Expr, fuel: Expr | str) -> Expr:
    """Tonnes of CO2 from this much fossil energy."""
    return MJ * 1e-6 * EF_CO2[fuel] * 1e-3


@dataclass(frozen=True)
class Fuel:
    invoices: Sheet
    MJ: Equation  # of each invoice
    CO2: Equation


def with_credit_notes_placed(records: Records) -> pd.DataFrame:
    """The invoices. A credit note has the date, purpose and NCV of the one that it takes back part of."""
    return records.of_table(fuel_invoices.name, _with_notes_placed)


def _with_notes_placed(rows: pd.DataFrame) -> pd.DataFrame:
    invoice = credited(rows)
    own = np.where(invoice < 0, np.arange(len(rows)), invoice)
    kept = np.bincount(own, rows.quantity, len(rows))  # of each invoice, after its credit notes
    return rows.assign(
        credited=invoice, kept=kept, **{name: rows[name].array[own] for name in ("date", "purpose", "ncv_mj_per_unit")}
    )


def _as_sheet(rows: pd.DataFrame) -> Rows:
    base_fuel = pd.Categorical(rows.fuel.astype("str").replace(BLENDS))
    blend = pd.Categorical(np.where(rows.fuel.isin(BLENDS), "yes", "no"))
    notes = np.flatnonzero(rows.credited >= 0)
    prepared = Rows.of(fuel_invoices, rows.assign(base_fuel=base_fuel, blend=blend))
    return prepared.citing(fuel_invoices, rows.credited.iloc[notes], notes)


def _no_invoices(rows: pd.DataFrame) -> Rows:
    return _as_sheet(_with_notes_placed(rows))


def _fuel(suffix: str, meaning: str, *, history: bool = False, purpose: str | None = None) -> Fuel:
    @sheet(
        f"invoices{suffix}",
        f"Invoices: {meaning.lower()}",
        reads=(fuel_invoices,),
        labels=("invoice_no", "date", "fuel"),
        notes={"base_fuel": "The fossil fuel in a blend, else the fuel itself"},
    )
    def invoices(vintage: Vintage) -> Rows:
        rows = with_credit_notes_placed(vintage.records)
        if not len(rows):
            return vintage.records.of_table(fuel_invoices.name, _no_invoices)
        require_each_year(vintage, fuel_invoices, rows.date, history)
        rows = rows[vintage.scope(history).holds(rows.date)]
        return _as_sheet(rows if purpose is None else rows[rows.purpose == purpose])

    per_kg = when(invoices.fuel.is_("lpg"), 1 / DEFAULTS.density_lpg, 1)
    in_table_units = equation(
        f"k_unit{suffix}",
        "",
        "The NCV table's units in one of the invoice's",
        choose(invoices.unit, {"kg": per_kg, "t": 1000 * per_kg, "m3": SCF_PER_M3}, otherwise=1),
    )
    NCV_i = equation(
        f"NCV_i{suffix}",
        "MJ/unit",
        "Net calorific value, in the invoice's unit",
        cases(
            (given(invoices.ncv_mj_per_unit), invoices.ncv_mj_per_unit),
            (invoices.unit.is_("MMBtu"), MJ_PER_MMBTU),
            otherwise=NCV[invoices.base_fuel] * in_table_units,
        ),
    )
    fossil = when(invoices.blend.is_("yes"), blend_share[invoices.fuel], 1)
    MJ = equation(f"MJ_fuel{suffix}", "MJ", "Fossil energy on the invoice", invoices.quantity * NCV_i * fossil)
    CO2_i = equation(f"CO2_fuel{suffix}", "tCO2e", "CO2 from the invoice", carbon_dioxide(MJ, invoices.base_fuel))
    return Fuel(invoices, MJ, equation(f"FUEL{suffix}", "tCO2e", meaning, total(CO2_i)))


project_fuel = _fuel("", "Fuel burnt")
baseline_fuel = _fuel("_BL", "Fuel burnt in the baseline period", history=True)
FUEL, FUEL_BL = project_fuel.CO2, baseline_fuel.CO2
# For the waste methodologies, in which transport is leakage.
FUEL_SITE = _fuel("_SITE", "Fuel burnt on the site", purpose="project").CO2
FUEL_TRANSPORT = _fuel("_TRANSPORT", "Fuel burnt for transport", purpose="transport").CO2
