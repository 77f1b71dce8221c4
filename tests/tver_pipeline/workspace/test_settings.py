"""project.yaml: its periods, its parameters, and faults that name their line."""

import pytest
from samples import GRID, RICE
from support import terms_of

from methodologies.messages.findings import DataError
from tver_pipeline import limits
from tver_pipeline.workspace.folders import is_safe_id
from tver_pipeline.workspace.project import read_project

START = "methodology: rice\ncrediting_period: {start: 2566-11-15, end: 2024-04-10}\n"
YEARLY = START + "monitoring_periods: yearly\n"
LISTED = START + "monitoring_periods:\n- {id: A, start: 2023-11-15, end: 2023-12-31}\n"


def findings(text):
    try:
        return read_project("p1", text.encode()).warnings
    except DataError as error:
        return error.findings


@pytest.mark.parametrize(
    ("word", "ids"),
    [
        ("yearly", ["2023", "2024"]),
        ("quarterly", ["2023-Q4", "2024-Q1", "2024-Q2"]),
        ("monthly", ["2023-11", "2023-12", "2024-01", "2024-02", "2024-03", "2024-04"]),
    ],
)
def test_generated_periods_are_clipped_to_crediting(word, ids):
    periods = read_project("p1", f"{START}monitoring_periods: {word}".encode()).periods
    assert [period.id for period in periods] == ids
    assert (str(periods[0].window.start), str(periods[-1].window.end)) == ("2023-11-15", "2024-04-10")


@pytest.mark.parametrize(
    ("rule", "text", "line", "said"),
    [
        ("invalid-setting", YEARLY + "absnet: [burning]", 4, "did you mean absent"),
        ("invalid-setting", YEARLY + "parameters:\n  TDL: {value: 0.1}", 5, "`source` is missing"),
        ("invalid-setting", YEARLY + "parameters:\n  TDL: 0.1", 5, "source:"),
        ("invalid-setting", YEARLY + "parameters:\n  TDL: {value: 10%, source: x}", 5, "not a number"),
        ("invalid-setting", YEARLY.replace("04-10", "02-30"), 2, "not a date"),
        ("unknown-methodology", YEARLY.replace("rice", "rise"), 1, "did you mean rice"),
        ("unknown-name", YEARLY + "options: {aproach: model}", 4, "did you mean approach"),
        ("unknown-name", YEARLY + "options: {approach: modle}", 4, "did you mean model"),
        ("unknown-name", YEARLY + "absent:\n- burning\n- fuel", 6, "fuel_invoices"),
        ("unknown-name", YEARLY + "parameters:\n  NCV.deisel: {value: 36, source: x}", 5, "did you mean NCV.diesel"),
        ("unknown-name", YEARLY + "columns: {fuel_invoices: {qantity: Q}}", 4, "did you mean quantity"),
        ("out-of-range", YEARLY + "parameters:\n  TDL: {by_year: {2023: 0.1, 2024: 18}, source: x}", 5, "fraction"),
        ("key-twice", YEARLY + "gwp: AR4\ngwp: AR5", 5, "twice"),
        (
            "name-taken",
            YEARLY + "allometry:\n  palm: {of: D, a: 1, b: 1, root_ratio: 0, carbon_fraction: 1, source: x}",
            5,
            "built-in",
        ),
        ("option-missing", YEARLY.replace("rice", "compost"), None, "landfill"),
        ("no-baseline-period", YEARLY.replace("rice", "orchards"), None, "baseline_period"),
        ("baseline-overlaps", YEARLY + "baseline_period: {start: 2021-01-01, end: 2023-11-15}", 4, "before crediting"),
        ("no-periods", START + "monitoring_periods: yearley", 3, "did you mean yearly"),
        ("periods-overlap", LISTED + "- {id: B, start: 2023-12-31, end: 2024-01-31}", 5, "A and B"),
        ("period-outside", LISTED + "- {id: B, start: 2024-01-01, end: 2024-04-11}", 5, "leaves"),
        ("period-twice", LISTED + "- {id: a, start: 2024-01-01, end: 2024-01-31}", 5, "two periods"),
        ("unsafe-id", LISTED.replace("id: A", "id: ../x"), 4, "cannot be"),
        ("over-limit", START.replace("2024-04", "2150-04") + "monitoring_periods: monthly", 3, "limit"),
        ("unreadable-settings", YEARLY + "name: a: b", 4, "quote"),
        ("unreadable-settings", YEARLY + "name: " + "[" * 50 + "]" * 50, 4, "nested"),
        ("unreadable-settings", YEARLY + "#" * limits.YAML_BYTES, None, "limit"),
        (
            "unreadable-settings",
            "a: &a [1]\n" + "".join(f"{b}: &{b} [{f'*{a},' * 20}]\n" for a, b in zip("abcdef", "bcdefg", strict=True)),
            None,
            "aliases",
        ),
        ("periods-apart", LISTED + "- {id: B, start: 2024-01-02, end: 2024-01-31}", 5, "no period covers"),
        ("term-too-long", YEARLY.replace("2024-04-10", "2028-11-15"), 2, "5 years"),
        ("parameter-unused", YEARLY + "parameters:\n  minor_share: {value: 0.01, source: x}", 5, "do not use it"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_names_its_line(rule, text, line, said):
    found = findings(text)[0]
    assert (found.rule, found.places[0].row) == (rule, line)
    assert said in str(found)


@pytest.mark.parametrize("name", ["", "..", "a/b", "a\\b", "C:x", ".hidden", "x.", "NUL", "con.txt", "x" * 65, "a\nb"])
def test_an_id_cannot_reach_outside_its_folder(name):
    assert not is_safe_id(name)
    assert is_safe_id("นาข้าว สามชุก-2567")


def test_a_parameter_by_year_takes_the_latest_year_not_after_the_vintage(tmp_path):
    parameters = {"EF_EG": {"by_year": {2020: 0.9, 2566: 0.4, 2025: 0.1}}}
    assert terms_of(tmp_path, **GRID | {"parameters": parameters}).net == 40


@pytest.mark.parametrize(
    ("given", "GWP"), [({}, 28), ({"gwp": "AR4"}, 25), ({"gwp": "AR4", "parameters": {"GWP_CH4": 27}}, 27)]
)
def test_warming_potentials(tmp_path, given, GWP):
    assert pytest.approx(0.1952 * GWP) == terms_of(tmp_path, **RICE, **given).CH4_BL
