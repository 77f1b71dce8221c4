"""Fuel invoices."""

import numpy as np
import pandas as pd

from methodologies.checks.completeness import TotalsBesideDays
from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series
from methodologies.core.keys import first_alike, repeated
from methodologies.core.parameter import defaults
from methodologies.core.reach import Reach
from methodologies.core.records import Records
from methodologies.core.table import Range, RowRule, Table
from methodologies.messages.language import phrase
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import code, date, number, text, usually

FUELS = {
    "diesel": ("น้ำมันดีเซล", "ดีเซล"),
    "diesel_b7": ("ดีเซล B7", "น้ำมันดีเซล B7", "B7"),
    "diesel_b20": ("ดีเซล B20", "น้ำมันดีเซล B20", "B20"),
    "gasoline": ("น้ำมันเบนซิน", "เบนซิน", "petrol"),
    "gasohol_e10": (
        "แก๊สโซฮอล์ 95", "แก๊สโซฮอล์ 91", "แก๊สโซฮอล์ E10", "gasohol 95", "gasohol 91", "E10", "91", "95",
    ),
    "gasohol_e20": ("แก๊สโซฮอล์ E20", "E20"),
    "gasohol_e85": ("แก๊สโซฮอล์ E85", "E85"),
    "fuel_oil": ("น้ำมันเตา",),
    "kerosene": ("น้ำมันก๊าด",),
    "lpg": ("ก๊าซหุงต้ม", "แก๊สหุงต้ม", "ก๊าซปิโตรเลียมเหลว", "แอลพีจี"),
    "natural_gas": ("ก๊าซธรรมชาติ", "แก๊สธรรมชาติ"),
    "lignite": ("ลิกไนต์", "ถ่านหินลิกไนต์"),
    "sub_bituminous": ("ซับบิทูมินัส", "ถ่านหินซับบิทูมินัส"),
    "bituminous": ("บิทูมินัส", "ถ่านหินบิทูมินัส"),
    "anthracite": ("แอนทราไซต์", "ถ่านหินแอนทราไซต์"),
}  # fmt: skip
BLENDS = {
    "diesel_b7": "diesel",
    "diesel_b20": "diesel",
    "gasohol_e10": "gasoline",
    "gasohol_e20": "gasoline",
    "gasohol_e85": "gasoline",
}
SOLIDS = ("lignite", "sub_bituminous", "bituminous", "anthracite")
FUEL_UNITS = {
    "L": ("ลิตร", "ล.", "litre", "litres", "liter", "liters"),
    "kg": ("กก.", "กิโลกรัม"),
    "t": ("ตัน", "tonne", "tonnes"),
    "scf": ("ลูกบาศก์ฟุต", "ลบ.ฟุต"),
    "m3": ("ลบ.ม.", "ลูกบาศก์เมตร"),
    "MMBtu": ("ล้านบีทียู",),
}

DEFAULTS = defaults(__file__)
SCF_PER_M3 = 35.3147
MJ_PER_MMBTU = 1055.06
# A month of the country's largest plants.
_QUANTITIES = tuple(
    Range((0, most), where={"unit": [unit]})
    for unit, most in {"L": 2e8, "kg": 2e9, "t": 2e6, "scf": 3e10, "m3": 1e9, "MMBtu": 3e7}.items()
)
_OF_A_NOTE = ("credits_invoice", "fuel", "quantity", "unit")


def _default_ncv(rows: pd.DataFrame) -> np.ndarray:
    """In MJ for one of each row's unit, near enough to judge by. NaN for a unit that says nothing of it."""
    declared = DEFAULTS["NCV"].entries
    fuel = rows.fuel.astype("str").replace(BLENDS)
    kind = np.select([fuel == "natural_gas", fuel.isin(SOLIDS)], ["gas", "solid"], "liquid")
    kg = np.where(fuel == "lpg", 1 / (DEFAULTS.density_lpg.default or np.nan), np.where(kind == "liquid", 1 / 0.85, 1))
    per_unit = {
        "L": np.where(kind == "liquid", 1, np.nan),
        "kg": np.where(kind == "gas", 45, kg),
        "t": 1000 * np.where(kind == "gas", 45, kg),
        "scf": np.where(kind == "gas", 1, np.nan),
        "m3": np.select([kind == "gas", kind == "liquid"], [SCF_PER_M3, 1000], np.nan),
    }
    size = np.select([(rows.unit == unit).to_numpy() for unit in per_unit], list(per_unit.values()), np.nan)
    NCV = fuel.map({name: entry.default for name, entry in declared.items()}).to_numpy(float)
    return np.where(rows.unit == "MMBtu", MJ_PER_MMBTU, NCV * size)


def credited(rows: pd.DataFrame) -> np.ndarray:
    """For each credit note, the position of the one invoice with its number, fuel, unit and supplier; else -1."""
    found, is_note = np.full(len(rows), -1), rows.credits_invoice.notna().to_numpy()
    if is_note.any():
        keys = invoice_keys(rows).assign(unit=rows.unit).astype("str").assign(row=np.arange(len(rows)))
        notes = keys.assign(invoice_no=_folded(rows.credits_invoice).astype("str"))[is_note]
        pairs = notes.merge(keys[~is_note], on=["invoice_no", "fuel", "unit"], suffixes=("", "_credited"))
        named = pairs[["supplier", "supplier_credited"]].notna().all(axis=1)
        pairs = pairs[~named | (pairs.supplier == pairs.supplier_credited)].drop_duplicates("row", keep=False)
        found[pairs.row] = pairs.row_credited
    return found


def _date_of_invoice(table: Table, records: Records) -> Reach:
    """A credit note counts on the day of its invoice. One whose invoice is not found could belong to any period."""
    rows = records[table]
    invoice = np.where(rows.credits_invoice.notna(), credited(rows), np.arange(len(rows)))
    return reaches.its_date(table, records).take(invoice)


def _takes_back_too_much(rows: pd.DataFrame) -> np.ndarray:
    invoice, quantity = credited(rows), rows.quantity.to_numpy()
    taken = np.bincount(invoice[invoice >= 0], -quantity[invoice >= 0], len(rows))
    return (invoice >= 0) & (taken > quantity * (1 + 1e-9))[invoice]


def _unit_does_not_fit(rows: pd.DataFrame) -> pd.Series:
    gas, solid = rows.fuel == "natural_gas", rows.fuel.isin(SOLIDS)
    fits = (rows.unit == "L") & ~gas & ~solid
    fits |= rows.unit.isin(["kg", "t"]) & (solid | (rows.fuel == "lpg"))
    fits |= rows.unit.isin(["scf", "m3", "MMBtu"]) & gas
    return ~fits & rows.ncv_mj_per_unit.isna() & rows.credits_invoice.isna()


def _folded(column: pd.Series) -> pd.Series:
    return column.astype("str").str.lower().str.replace(r"\s", "", regex=True).astype("category")


def invoice_keys(rows: pd.DataFrame) -> pd.DataFrame:
    """Number, supplier and fuel, with case and spaces set aside. A credit note may bear its invoice's number."""
    keys = {name: _folded(rows[name]) for name in ("invoice_no", "supplier")}
    return rows[["fuel"]].assign(**keys, is_note=rows.quantity < 0)


def _entered_twice(rows: pd.DataFrame) -> np.ndarray:
    keys = invoice_keys(rows)
    first = first_alike(keys, ["invoice_no", "fuel", "is_note"])
    unnamed = keys.supplier.isna().to_numpy()
    # Two suppliers may well use one number, but only their names can show that they are two.
    doubtful = (first != np.arange(len(rows))) & (unnamed | unnamed[first])
    return keys.invoice_no.notna().to_numpy() & (doubtful | repeated(keys, list(keys.columns)))


def _number_shared(rows: pd.DataFrame) -> np.ndarray:
    again = repeated(invoice_keys(rows), ["invoice_no", "fuel", "is_note"])
    return rows.invoice_no.notna().to_numpy() & again & ~_entered_twice(rows)


fuel_invoices = Table(
    "fuel_invoices",
    "Fuel bought, a row for each fuel on an invoice",
    "ใบกำกับเชื้อเพลิง",
    (
        date("The invoice's date", "วันที่ซื้อ", "invoice date", month="first", fill_down=True),
        code("fuel", "The fuel", "ชนิดเชื้อเพลิง", "เชื้อเพลิง", "ประเภทเชื้อเพลิง", "fuel type", codes=FUELS),
        number(
            "quantity",
            "How much, in `unit`; negative in a credit note",
            "ปริมาณ",
            "qty",
            unit_varies=True,
            negative_with="credits_invoice",
            ranges=_QUANTITIES,
        ),
        code(
            "unit",
            "L for liquids; kg or t for solids and LPG; scf, m3 or MMBtu for gas; any other with its own NCV",
            "หน่วย",
            codes=FUEL_UNITS,
            open_codes=True,
        ),
        number(
            "ncv_mj_per_unit",
            "The invoice's own net calorific value, per this row's unit",
            "ค่าความร้อนสุทธิ (MJ/หน่วย)",
            unit="MJ/unit",
            unit_varies=True,
            required=False,
            positive=True,
            ranges=usually(
                0.6, 1.5, possible=(0.2, 5), times=_default_ncv, of=phrase(" times its fuel's, in its row's unit")
            ),
        ),
        code(
            "purpose",
            "What it was burnt for",
            "วัตถุประสงค์",
            codes={"project": ("โครงการ",), "transport": ("ขนส่ง", "การขนส่ง")},
            required=False,
            default="project",
        ),
        text(
            "invoice_no",
            "The invoice's number",
            "เลขที่ใบกำกับ",
            "เลขที่ใบกำกับภาษี",
            "เลขที่ใบเสร็จ",
            "invoice",
            "invoice number",
            required=False,
        ),
        text("supplier", "Who sold it", "ผู้ขาย", "ผู้จำหน่าย", required=False),
        text(
            "credits_invoice",
            "In a credit note, the number of the invoice that it takes back part of",
            "ลดหนี้ใบกำกับเลขที่",
            "อ้างอิงใบกำกับ",
            required=False,
        ),
    ),
    dated_by="date",
    block_id="invoice_no",
    checks=(
        RowRule("credit-note-positive", lambda rows: (rows.quantity > 0) & rows.credits_invoice.notna(), _OF_A_NOTE),
        RowRule("credit-note-unmatched", lambda rows: rows.credits_invoice.notna() & (credited(rows) < 0), _OF_A_NOTE),
        RowRule("credit-note-exceeds", _takes_back_too_much, _OF_A_NOTE),
        RowRule("unit-does-not-fit/fuel", _unit_does_not_fit, show=("fuel", "unit")),
        RowRule("invoice-twice", _entered_twice, show=("invoice_no", "fuel")),
        RowRule("invoice-number-shared", _number_shared, show=("invoice_no", "supplier")),
        repeated_rows,
        TotalsBesideDays("fuel", "quantity"),
        Series("quantity", ("fuel", "unit"), low=True),
    ),
    reach=_date_of_invoice,
)
