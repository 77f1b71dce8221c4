"""Projects with several methodologies or sites."""

import shutil

import pytest
import yaml
from land_samples import geojson, square
from ledger_samples import lock, shown
from samples import BILLS, BIOGAS, FUEL, METERS, RICE, WASTEWATER, roof
from support import (
    FIXTURES,
    WORKED,
    build,
    edit,
    expected_of,
    findings_in,
    tver,
    write_bundle,
    write_inputs,
    write_project,
)

from tver_pipeline import calculate_project

CORRECTIONS = "file,row,action,column,was,now,reason,by"
ROOFS = {"east": roof("E", 100.6), "west": roof("W", 61.6)}  # 50.3 and 30.8


def stated(value):
    return {"value": value, "source": "a test"}


def stand(area, gain, methodology="forestation", stratum="S1", **more):
    stocks = f"2023-12-31,{stratum},tree,project,1|2024-12-31,{stratum},tree,project,{1 + gain}"
    return {
        "methodology": methodology,
        "strata": f"stratum,area_rai|{stratum},{area}",
        "carbon_stocks": f"date,stratum,pool,scenario,tco2e_per_rai|{stocks}",
        **more,
    }


def monthly(meter, *values):
    return {
        "meter_logs": "|".join(["meter_id,time,value", *(f"{meter},2024-{m:02},{v}" for m, v in enumerate(values, 1))])
    }


def told(workspace, components, **shared):
    write_bundle(workspace, components, **shared)
    return {each.rule: each for each in findings_in(workspace)}


@pytest.mark.parametrize("case", WORKED[::4])
def test_a_component_is_calculated_as_a_project_would_be(case, tmp_path):
    source, folder = FIXTURES / "worked" / case / "projects/p1", tmp_path / "p1"
    shutil.copytree(source / "inputs", folder / "inputs/one")
    own = yaml.safe_load((source / "project.yaml").read_bytes())
    top = {key: own.pop(key) for key in ("name", "gwp", "crediting_period", "monitoring_periods") if key in own}
    (folder / "project.yaml").write_text(yaml.safe_dump(top | {"components": [{"id": "one", **own}]}))
    expected = [period["net"] for period in expected_of(case)["results"]]
    assert calculate_project(folder).periods.net.tolist() == pytest.approx(expected, rel=1e-7)


def test_every_command_shows_each_component(tmp_path):
    folder = write_bundle(tmp_path, ROOFS | {"late": roof("L", 366) | {"start": "2024-12-22"}})  # 10 days: 5.0
    nets = {"east": 50.3, "west": 30.8, "late": 5}
    for command in ("calc", "build", "results"):
        (vintage,) = tver(command, "-w", tmp_path, "--json").json[0]["vintages"]
        assert (vintage["credits"], {c["id"]: c["net"] for c in vintage["components"]}) == (86, pytest.approx(nets))
    for sql in (
        "select component, net from component_results",
        "select component, value net from terms where symbol = 'net'",
        "select component, value / if(component = 'late', 73.2, 2) net from used_meter_logs",
        "select component, value / if(component = 'late', 73.2, 2) net from meter_logs",
    ):
        rows = tver("query", "-w", tmp_path, "--json", sql).json
        assert (len(rows), {row["component"]: row["net"] for row in rows}) == (3, pytest.approx(nets))
    assert calculate_project(folder).components.set_index("component").net.to_dict() == pytest.approx(nets)
    explained = tver("explain", "p1", "2024", "-w", tmp_path).out
    assert all(text in explained for text in ("= 50.3 + 30.8 + 5", "[west] net = 30.8", "inputs/west/meter_logs.csv:2"))
    assert [
        e["value"] for e in tver("explain", "p1", "2024", "EG", "--component", "west", "-w", tmp_path, "--json").json
    ] == [61600]
    assert "(did you mean west?)" in tver("explain", "p1", "2024", "--component", "wst", "-w", tmp_path).err
    assert "61.6" in tver("read", "meter_logs", folder / "inputs/west/meter_logs.csv").out
    assert lock(tmp_path, "2024").status == tver("export", "p1", "2024", "-w", tmp_path).status == 0
    package = tmp_path / "exports/p1/2024"
    assert "recomputes to 86 credits" in tver("verify", package).out
    assert "<b>west</b> renewable-grid" in (package / "report.html").read_text(encoding="utf-8")
    edit(package / "datapackage.json", '"net": 30.8', '"net": 31.8')
    assert "other figures for the components" in tver("verify", package).err
    edit(folder / "inputs/west/meter_logs.csv", "61.6", "51.6")
    assert "changed inputs/west/meter_logs.csv:2: value 61.6 -> 51.6" in tver("diff", "p1", "2024", "-w", tmp_path).out


def test_a_site_that_has_not_begun_needs_no_records_and_leaves_earlier_periods_alone(tmp_path):
    two_years = {"crediting_period": {"start": "2024-01-01", "end": "2025-12-31"}}
    east = roof("E", 100) | {"meter_logs": f"{BILLS}|E,2024-01-01,2024-12-31,100|E,2025-01-01,2025-12-31,100"}
    write_bundle(tmp_path, {"east": east}, **two_years)
    build(tmp_path)
    write_bundle(tmp_path, {"east": east, "new": {"methodology": "renewable-grid", "start": "2025-06-01"}}, **two_years)
    assert build(tmp_path) == {"p1/2024": "unchanged", "p1/2025": "failed"}
    ran = tver("calc", "-w", tmp_path, "--json")
    assert (ran.credits, "Add inputs/new/meters.csv" in ran.err) == ({"2024": 50}, True)


def test_a_period_before_every_component_is_empty(tmp_path):
    write_bundle(
        tmp_path,
        {"a": roof("A", 100) | {"start": "2024-01-01"}},
        crediting_period={"start": "2023-01-01", "end": "2024-12-31"},
    )
    build(tmp_path)
    assert tver("results", "-w", tmp_path, "--json").credits == {"2023": 0, "2024": 50}
    assert (
        tver("export", "p1", "2023", "-w", tmp_path).status == tver("verify", tmp_path / "exports/p1/2023").status == 0
    )


def test_keys_at_the_top_hold_for_each_component_that_uses_them(tmp_path):
    bare = {name: given | {"parameters": {}} for name, given in ROOFS.items()}
    own = bare | {"west": bare["west"] | {"parameters": {"EF_elec": 1}}, "lagoon": WASTEWATER}
    folder = write_bundle(tmp_path, own, parameters={"EF_elec": stated(0.5)}, options={"supply": "own_use"})
    assert calculate_project(folder).components.net.tolist()[:2] == pytest.approx([50.3, 61.6])


@pytest.mark.parametrize(
    ("components", "shared", "rule"),
    [
        (ROOFS, {"methodology": "rice"}, "invalid-setting"),
        (ROOFS, {"parameters": {"EF_elek": stated(1)}}, "unknown-name"),
        (ROOFS, {"parameters": {"CH4_leaked": stated(1)}}, "parameter-unused"),
        (ROOFS, {"options": {"approach": "default"}}, "unknown-name"),
        ({"a": roof("A", 1) | {"id": "b"}, "b": roof("B", 2)}, {}, "component-twice"),
        ({"a": roof("A", 1) | {"id": "../b"}}, {}, "unsafe-id"),
        ({"a": roof("A", 1) | {"start": "2025-01-01"}}, {}, "component-starts-too-late"),
        ({"a": roof("A", 1), "b": roof("B", 2) | {"id": "c"}}, {}, "unclaimed-file"),
        (ROOFS, {"estimate": stated(70)}, "above-estimate"),  # only their sum is over it
        ({"a": stand(9000, 1), "b": stand(8000, 1)}, {}, "outside-scale"),
    ],
)
def test_what_is_told_of_the_whole(tmp_path, components, shared, rule):
    assert rule in told(tmp_path, components, **shared)


INVOICE = f"{FUEL},supplier|2024-01-01,A1,diesel,5,L,"
GENERATOR = {
    "meters": f"{METERS},serial|G,electricity_generated,MWh,interval,S9",
    "meter_logs": roof("G", 9)["meter_logs"],
}
SEVEN = (11, 12, 13, 14, 15, 16, 17)


@pytest.mark.parametrize(
    ("one", "other", "rule"),
    [
        (
            roof("A", 1) | {"fuel_invoices": INVOICE + "X"},
            roof("B", 2) | {"fuel_invoices": INVOICE},
            "in-two-components",
        ),
        (roof("A", 1) | {"fuel_invoices": INVOICE + "X"}, roof("B", 2) | {"fuel_invoices": INVOICE + "Y"}, None),
        (roof("A", 1) | {"fuel_invoices": INVOICE}, BIOGAS | {"fuel_invoices": INVOICE}, None),
        (roof("A", 1, serial="S9"), roof("B", 2, serial="s 9"), "in-two-components"),
        (roof("A", 1) | GENERATOR, BIOGAS | GENERATOR, None),  # one destroys the methane, and one sells the power
        (roof("A", 1), roof("A", 1), "same-records"),
        (roof("A", 1), roof("B", 1), None),
        (roof("A", 1) | monthly("A", *SEVEN), roof("B", 1) | monthly("B", *SEVEN), "same-records"),
        (roof("A", 1) | monthly("A", *SEVEN), roof("A", 1) | monthly("A", 11, 22, 23, 24), None),
        (RICE, RICE, "same-records"),
        (stand(100, 1), stand(100, 1, "large-forestation"), "same-records"),
        (stand(100, 1), stand(200, 1), None),
    ],
)
def test_double_counting_between_components(tmp_path, one, other, rule):
    found = told(tmp_path, {"one": one, "other": other})
    assert [name for name, each in found.items() if each.severity == "error"] == [rule] * bool(rule)


def test_the_same_ground_is_an_error_whatever_the_methodologies(tmp_path):
    folder = write_bundle(tmp_path, {"a": stand(7, 1), "b": stand(7, 2, "large-forestation", "S2")})
    write_inputs(
        folder, {"a/boundaries.geojson": geojson(("S1", square(0))), "b/boundaries.geojson": geojson(("S2", square(0)))}
    )
    assert [each.rule for each in findings_in(tmp_path).errors] == ["in-two-components"]


@pytest.mark.parametrize(("path", "named"), [("", "west/"), ("west/", ""), ("west/", "west/")])
def test_corrections_lie_beside_the_components_or_in_one(tmp_path, path, named):
    """The sum falls from 81.1 to 80.9, though the roof's own whole tonnes stay 30."""
    folder = write_bundle(tmp_path, ROOFS)
    write_inputs(
        folder, {f"{path}corrections.csv": f"{CORRECTIONS}|{named}meter_logs.csv,2,replace,value,61.6,61.2,Typo,Me"}
    )
    (explained,) = tver("explain", "p1", "2024", "-w", tmp_path, "--json").json
    assert [explained["value"], *((c["file"], c["credits"]) for c in explained["corrections"])] == [
        80,
        ("west/meter_logs.csv", -1),
    ]


def test_a_correction_that_names_no_component_is_an_error(tmp_path):
    write_inputs(
        write_bundle(tmp_path, ROOFS),
        {"corrections.csv": f"{CORRECTIONS}|meter_logs.csv,2,exclude,value,61.6,,Typo,Me"},
    )
    assert {each.rule for each in findings_in(tmp_path).errors} == {"correction-file"}


def test_only_the_component_with_a_buffer_gives_to_it(tmp_path):
    mangrove = stand(100, 1, "mangrove", options={"scale": "small"}, parameters={"buffer_share": 0.2})
    write_bundle(tmp_path, {"mangrove": mangrove, "roof": roof("A", 600)})
    assert shown(tver("calc", "-w", tmp_path, "--json"), "credits", "issuable") == {"2024": (400, 380)}


def test_two_locked_projects_become_one_bundle_and_each_still_answers_for_its_own_days(tmp_path):
    for name, given in ROOFS.items():
        write_project(tmp_path, project=name, **given)
    build(tmp_path)
    for name in ROOFS:
        lock(tmp_path, "2024", name)
        shutil.rmtree(tmp_path / "projects" / name)
    write_bundle(tmp_path, ROOFS | {"west": ROOFS["west"] | {"parameters": {"EF_EG": 0.25}}})  # 15.4 for 30.8
    assert shown(tver("calc", "-w", tmp_path, "--json"), "issuable", "owed") == {"2024": (0, 15)}


def test_a_site_that_is_added_or_renamed_after_a_lock_neither_hides_a_fall_nor_makes_one(tmp_path):
    write_project(tmp_path, **ROOFS["east"])
    build(tmp_path)
    lock(tmp_path, "2024")
    for name, factor, owed in (("east", 0.5, 0), ("north", 0.5, 0), ("north", 0.4, 10)):  # 50.3, or 40.24
        write_bundle(tmp_path, {name: ROOFS["east"] | {"parameters": {"EF_EG": factor}}, "west": ROOFS["west"]})
        build(tmp_path)
        for command in ("calc", "results"):
            assert shown(tver(command, "-w", tmp_path, "--json"), "credits_now", "owed") == {"2024": (50 - owed, owed)}


def test_each_half_of_a_locked_bundle_answers_for_its_own_sites(tmp_path):
    folder = write_bundle(tmp_path, ROOFS)
    build(tmp_path)
    lock(tmp_path, "2024")
    shutil.rmtree(folder)
    write_project(tmp_path, project="east", **ROOFS["east"])
    write_project(tmp_path, project="west", **ROOFS["west"] | {"parameters": {"EF_EG": 0.25}})  # 15.4 for 30.8
    assert [(row["issuable"], row["owed"]) for row in tver("calc", "-w", tmp_path, "--json").json] == [(0, 0), (0, 15)]


def test_a_proposed_entry_starts_in_the_components_folder(tmp_path):
    write_inputs(
        folder := write_bundle(tmp_path, ROOFS), {"west/export.csv": "Day,Yield (kWh)|2024-01-01,5|2024-01-02,6"}
    )
    assert "path: export.csv" in tver("read", "meter_logs", folder / "inputs/west/export.csv", "--suggest").out


def test_init_starts_a_project_with_several(tmp_path):
    assert (
        tver(
            "init", "p1", "-m", "lagoon=wastewater", "-m", "renewable-grid", "-m", "renewable-grid", "-w", tmp_path
        ).status
        == 0
    )
    (empty,) = findings_in(tmp_path).errors[:1]
    assert empty.rule == "nothing-filled-in"
    assert [place.file for place in empty.places] == [
        "inputs/lagoon/",
        "inputs/renewable-grid/",
        "inputs/renewable-grid-2/",
    ]
    assert tver("init", "p2", "-m", "a=rice", "-m", "A=rice", "-w", tmp_path).status == 2


def test_a_large_bundle_shows_one_site_in_full(tmp_path):
    write_bundle(tmp_path, {f"roof-{n}": roof(f"M{n}", 10 + n) for n in range(8)})
    build(tmp_path)
    tver("export", "p1", "2024", "-w", tmp_path)
    page = (tmp_path / "exports/p1/2024/report.html").read_text(encoding="utf-8")
    assert (page.count("</b> renewable-grid"), page.count(": Equations"), "roof-7: Equations" in page) == (8, 1, True)
