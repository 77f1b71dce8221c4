"""Every rule is declared once and is used, and all that is told has its Thai."""

import ast
import re
from string import Formatter

import openpyxl
from babel.messages import pofile
from samples import BILLS, FUEL, GRID
from support import ROOT, build, tver, write_project

from methodologies.messages.findings import Finding
from methodologies.messages.language import THAI_MESSAGES
from methodologies.messages.rules import rules
from tver_pipeline.reference.translations import messages

ENGLISH = re.compile(r"\b(the|is|of|and|has|no|with|from|warning|error|empty)\b")
DOUBTFUL = GRID | {"meter_logs": f"{BILLS}|G1,2024-01-01,2024-11-30,90", "parameters": {"EF_elec": 0.5}}


def english_in(text):
    return ENGLISH.findall(re.sub(r"\[[\w-]+\]|`[^`]*`", "", text))


def test_every_message_has_its_thai_with_the_same_arguments():
    def arguments(template):
        return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name}

    with THAI_MESSAGES.open("rb") as file:
        thai = {message.id: message.string for message in pofile.read_po(file) if message.id}
    assert thai.keys() == messages(), "run `make translations`"
    assert [
        text for text, own in thai.items() if not re.search("[ก-๙]", own) or arguments(text) != arguments(own)
    ] == []


def test_the_code_names_every_declared_rule_and_no_other():
    paths = (
        path for package in ("methodologies", "tver_pipeline", "assets") for path in (ROOT / package).rglob("*.py")
    )
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_bytes()))]
    assert rules().keys() - {node.value for node in nodes if isinstance(node, ast.Constant)} == set()
    calls = (node for node in nodes if isinstance(node, ast.Call))
    telling = (
        call for call in calls if re.search(r"(finding|refusal|findings.add|\bfault|RowRule)$", ast.unparse(call.func))
    )
    keys = {next((a.value for a in call.args[:2] if isinstance(a, ast.Constant)), None) for call in telling}
    assert keys - rules().keys() == {None}


def test_the_terminal_and_the_findings_sheet_speak_thai(tmp_path, monkeypatch):
    write_project(tmp_path, **DOUBTFUL)
    write_project(tmp_path, project="p2", **GRID, fuel_invoices=f"{FUEL}|2024-13-01,A,deisel,,L")
    by_flag = tver("check", "-w", tmp_path, "--lang", "th", "--findings", tmp_path / "found.xlsx")
    assert "ข้อมูลขาด 744 ชม. ในช่วง 2024-12-01 ถึง 2024-12-31 นับเป็น 0" in by_flag.err
    assert english_in((by_flag.err + by_flag.out).replace(str(tmp_path), "")) == []
    _, *rows = openpyxl.load_workbook(tmp_path / "found.xlsx")["Findings"].values
    assert english_in(" ".join(str(cell) for row in rows for cell in row[2:])) == []
    assert "[meter-gap]" in (in_english := tver("check", "-w", tmp_path).err)
    monkeypatch.setenv("TVER_LANG", "th")
    assert tver("check", "-w", tmp_path).err.splitlines() == [
        line for line in by_flag.err.splitlines() if "found.xlsx" not in line
    ]
    assert tver("check", "-w", tmp_path, "--lang", "en").err == in_english


def test_a_thai_report_of_a_stored_build_has_no_english_finding(tmp_path):
    write_project(tmp_path, **DOUBTFUL)
    build(tmp_path)
    tver("export", "p1", "2024", "-w", tmp_path, "--lang", "th")
    report = (tmp_path / "exports/p1/2024/report.html").read_text(encoding="utf-8")
    warnings = re.findall(r'<div class="warning">(.*?)</div>', report, re.DOTALL)
    assert (len(warnings), english_in(" ".join(warnings))) == (3, [])


def test_a_finding_that_an_earlier_release_stored_as_plain_text_is_translated_too():
    stored = Finding(
        "warning", "short-history", "the baseline period holds 2.00 years of fertilizer history, and TGO asks for 3"
    )
    assert stored.in_language("th").message == "ช่วงกรณีฐานมีข้อมูลการใช้ปุ๋ย 2.00 ปี แต่ อบก. กำหนด 3 ปี"
