import pytest
from samples import BILLS, FUEL, METERS, WASTEWATER, roof, yearly
from support import findings_in, terms_of, write_bundle, write_project

DIESEL = 2.698722  # tCO2e in 1,000 L
HAULING = {"fuel_invoices": f"{FUEL},purpose|2024-01-01,A,diesel,1000,L,project|2024-02-01,B,diesel,3000,L,transport"}
FLARING = {
    "meters": f"{METERS}|G,electricity_generated,MWh,interval|F,methane_flared,t,interval",
    "meter_logs": f"{BILLS}|{yearly('G', 1000)}|{yearly('F', 10)}",
    "parameters": {"EF_EG": 0.5, "CH4_leaked": 2},
}


@pytest.mark.parametrize(
    ("given", "baseline", "project", "leakage"),
    [
        ({"options": {"supply": "own_use"}, "parameters": {"EF_elec": 0.4}}, 400, 0, 0),
        (HAULING, 500, 4 * DIESEL, 0),
        (HAULING | {"options": {"leakage": ["transport"]}}, 500, DIESEL, 3 * DIESEL),
        (FLARING | {"options": {"leakage": "biogas", "flare": "open"}}, 500, 0, (5 + 2) * 28),
        (
            FLARING | HAULING | {"options": {"leakage": ["biogas", "transport"], "flare": "enclosed"}},
            500,
            DIESEL,
            84 + 3 * DIESEL,
        ),
    ],
)
def test_own_use_and_the_two_leakages(tmp_path, given, baseline, project, leakage):
    terms = terms_of(tmp_path, **roof("G", 1000) | given)
    assert [terms.baseline_emissions, terms.project_emissions, terms.leakage] == pytest.approx(
        [baseline, project, leakage]
    )


@pytest.mark.parametrize(
    ("given", "rule"),
    [
        ({"options": {"leakage": ["transport"]}}, "year-without-rows"),
        ({"options": {"leakage": ["biogas"]}}, "parameter-missing"),
        (FLARING | {"options": {"leakage": ["biogas"]}}, "flare-unknown"),
    ],
)
def test_a_leakage_that_is_listed_needs_its_records(tmp_path, given, rule):
    write_project(tmp_path, **roof("G", 1000) | given)
    assert [each.rule for each in findings_in(tmp_path).errors] == [rule]


def plant(meter, technology, kW):
    return roof(meter, kW * 4, technology=technology, capacity=kW)


@pytest.mark.parametrize(
    ("components", "is_asked"),
    [
        ([plant("A", "biomass", 15001)], True),
        ([plant("A", "biomass", 15000)], False),
        ([plant("A", "biomass", 8000), plant("B", "waste", 7500)], True),
        ([plant("A", "biomass", 22000) | {"options": {"leakage": []}}], False),
        ([plant("A", "hydro", 22000)], False),
        ([plant("A", "biogas", 500)], True),
        ([plant("A", "biogas", 500), WASTEWATER], False),
    ],
)
def test_the_meters_say_when_to_ask_about_leakage(tmp_path, components, is_asked):
    write_bundle(tmp_path, {f"c{n}": each for n, each in enumerate(components)})
    found = findings_in(tmp_path)
    assert (found.errors, "leakage-not-stated" in {each.rule for each in found}) == ([], is_asked)
