"""Fuel invoices."""

import numpy as np
import pandas as pd

from methodologies.core.keys import first_alike, repeated
from methodologies.core.table import RowRule, Table
from methodologies.tables.columns import code, date, number, text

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


def _unit_does_not_fit(rows: pd.DataFrame) -> pd.Series:
    gas, solid = rows.fuel == "natural_gas", rows.fuel.isin(SOLIDS)
    fits = (rows.unit == "L") & ~gas & ~solid
    fits |= rows.unit.isin(["kg", "t"]) & (solid | (rows.fuel == "lpg"))
    fits |= rows.unit.isin(["scf", "m3", "MMBtu"]) & gas
    return ~fits & rows.ncv_mj_per_unit.isna()


def invoice_keys(rows: pd.DataFrame) -> pd.DataFrame:
    """Number, supplier and fuel, with case and spaces set aside."""

    def folded(column: pd.Series) -> pd.Series:
        return column.astype("str").str.lower().str.replace(r"\s", "", regex=True).astype("category")

    return rows[["fuel"]].assign(invoice_no=folded(rows.invoice_no), supplier=folded(rows.supplier))


def _entered_twice(rows: pd.DataFrame) -> np.ndarray:
    keys = invoice_keys(rows)
    first = first_alike(keys, ["invoice_no", "fuel"])
    unnamed = keys.supplier.isna().to_numpy()
    # Two suppliers may well use one number, but only their names can show that they are two.
    doubtful = (first != np.arange(len(rows))) & (unnamed | unnamed[first])
    return keys.invoice_no.notna().to_numpy() & (doubtful | repeated(keys, list(keys.columns)))


def _number_shared(rows: pd.DataFrame) -> np.ndarray:
    again = repeated(invoice_keys(rows), ["invoice_no", "fuel"])
    return rows.invoice_no.notna().to_numpy() & again & ~_entered_twice(rows)


fuel_invoices = Table(
    "fuel_invoices",
    "Fuel bought, a row for each fuel on an invoice",
    "ใบกำกับเชื้อเพลิง",
    (
        date("The invoice's date", "วันที่ซื้อ", "invoice date", month="first", blocks=True),
        code("fuel", "The fuel", "ชนิดเชื้อเพลิง", "เชื้อเพลิง", "ประเภทเชื้อเพลิง", "fuel type", codes=FUELS),
        number("quantity", "How much, in `unit`", "ปริมาณ", "qty", unit_varies=True),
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
    ),
    dated_by="date",
    block_id="invoice_no",
    rules=(
        RowRule("unit-does-not-fit/fuel", _unit_does_not_fit, show=("fuel", "unit")),
        RowRule("invoice-twice", _entered_twice, show=("invoice_no", "fuel")),
        RowRule("invoice-number-shared", _number_shared, show=("invoice_no", "supplier")),
    ),
)
