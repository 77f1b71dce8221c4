"""Equations that no worked case reaches, against the arithmetic of the documents written out."""

import math

import pytest
from samples import CROPS, EVENTS, FOREST, GRID, LEAKS, MEASURED, PEAT, RICE, STOCKS, TREES, chambers
from support import terms_of

from methodologies.messages.findings import Findings
from tver_pipeline.calculate.single_files import fluxes, stem_masses
from tver_pipeline.ingest.one_file import OneFile

D, H, D0, RHO = 20, 15, 24, 0.6
X = D * D * H


def ogawa(wood):
    return wood + 1 / (28 / wood + 0.025)


@pytest.mark.parametrize(
    ("equation", "above", "R", "CF"),
    [
        ("general", ogawa(0.0396 * X**0.933 + 0.00349 * X**1.030), 0.27, 0.47),
        ("moist_evergreen", ogawa(0.0396 * X**0.9326 + 0.006003 * X**1.027), 0.27, 0.47),
        ("dry_evergreen", 0.0509 * X**0.919 + 0.00893 * X**0.977 + 0.0140 * X**0.669, 0.27, 0.47),
        ("pine_two_needle", 0.02141 * X**0.9814 + 0.00002 * X**1.4561 + 0.00072 * X**1.0138, 0.27, 0.47),
        ("pine_three_needle", 0.02698 * X**0.946 + 0.00018 * X**1.455 + 0.00072 * X**1.094, 0.27, 0.47),
        ("rhizophora", 0.05466 * X**0.945 + 0.01579 * X**0.9124 + 0.0678 * X**0.5806, 0.48, 0.4715),
        ("other_mangrove", 0.0449 * X**0.9549 + 0.02412 * X**0.8649 + 0.09422 * X**0.5439, 0.48, 0.4715),
        ("palm", 6.666 + 12.826 * math.sqrt(H) * math.log(H), 0.41, 0.413),
        ("bamboo_bong_pa", 0.1466 * D**0.7187, 0.27, 0.47),
        ("bamboo_bong_dam", 0.49522 * (D * D) ** 0.8726, 0.27, 0.47),
        ("bamboo_khao_lam", 0.17446 * (D * D) ** 1.0437, 0.27, 0.47),
        ("bamboo_rai", 0.2425 * (D * D) ** 1.0751, 0.27, 0.47),
        ("liana", 0.8622 * D**2.0210, 0.27, 0.47),
        ("mangosteen", 0.2164 * D**2.3548, 0.27, 0.47),
        ("rambutan", 0.0065 * D0**3.3102, 0.27, 0.47),
        ("durian", 0.0078 * D0**2.9605, 0.27, 0.47),
        ("longkong", 0.0234 * D0**2.7680, 0.27, 0.47),
        ("chave_2014", 0.0673 * (RHO * X) ** 0.976, 0.27, 0.47),
        ("komiyama_2005", 0.251 * RHO * D**2.46, 0.199 * RHO**0.899 * D**2.22 / (0.251 * RHO * D**2.46), 0.47),
    ],
)
def test_allometry(tmp_path, equation, above, R, CF):
    (path := tmp_path / "t.csv").write_text(
        f"equation,dbh_cm,height_m,d0_cm,wood_density\n{equation},{D},{H},{D0},{RHO}"
    )
    stem = stem_masses(OneFile(path), Findings()).iloc[0]
    assert [stem.agb_kg, stem.bgb_kg, stem.carbon_kg] == pytest.approx([above, R * above, (1 + R) * above * CF])


def test_which_stems_count(tmp_path):
    stems = {
        "general,4.5,5,,,": "tree",
        "general,4.4,5,,,": "sapling",
        "general,9,1.3,,,": "none",
        "general,,,,dead,": "none",
        "liana,1,,,,": "tree",
        "palm,,4,,,": "tree",
        "durian,,,4,,": "sapling",
        "durian,,,5,,yes": "tree",
    }
    (path := tmp_path / "t.csv").write_text("\n".join(["equation,dbh_cm,height_m,d0_cm,status,transplanted", *stems]))
    found = stem_masses(OneFile(path), Findings())
    assert found.pool.tolist() == list(stems.values())
    assert found.carbon_kg[found.pool == "none"].tolist() == [0, 0]
    assert found.bgb_kg.iloc[-1] == 0 < found.agb_kg.iloc[-1]


def test_a_projects_own_tree_equation_and_an_empty_plot(tmp_path):
    own = {"teak": {"of": "D2H", "a": 0.05, "b": 1, "root_ratio": 0.2, "carbon_fraction": 0.5, "source": "a test"}}
    plots = "census,plot,stratum,area_m2|2024-12-31,P1,S1,1600|2024-12-31,P2,S1,4800"
    terms = terms_of(
        tmp_path, **FOREST | {"allometry": own, "plots": plots, "trees": f"{TREES}|2024-12-31,P1,1,teak,10,10"}
    )
    assert terms.net == pytest.approx(10 * (50 * 1.2 * 0.5 * 44 / 12 / 1000) / 4)


@pytest.mark.parametrize(
    ("invoice", "MJ", "EF"),
    [
        ("kerosene,1000,L,", 34530, 71900),
        ("fuel_oil,1000,L,", 39770, 77400),
        ("lpg,0.54,t,", 26620, 63100),
        ("natural_gas,1000,m3,", 35314.7 * 1.02, 56100),
        ("natural_gas,10,MMBtu,", 10550.6, 56100),
        ("sub_bituminous,1,t,", 26370, 96100),
        ("bituminous,1000,kg,", 26370, 94600),
        ("anthracite,1,t,", 31400, 98300),
        ("diesel_b20,1000,L,", 36420 * 0.8, 74100),
        ("gasohol_e20,1000,L,", 31480 * 0.8, 69300),
        ("gasohol_e85,1000,L,", 31480 * 0.15, 69300),
        ("diesel_b7,5,drum,7000", 35000 * 0.93, 74100),
    ],
)
def test_fuels(tmp_path, invoice, MJ, EF):
    terms = terms_of(tmp_path, **GRID, fuel_invoices=f"date,fuel,quantity,unit,ncv_mj_per_unit|2024-03-01,{invoice}")
    assert pytest.approx(MJ * EF / 1e9) == terms.FUEL


@pytest.mark.parametrize(
    ("land_use", "C", "CH4", "N"),
    [
        ("forest", 5.3, 4.9, 2.4),
        ("plantation", 15, 2.7, 2.4),
        ("acacia", 20, 2.7, 2.4),
        ("oil_palm", 11, 0, 1.2),
        ("sago", 1.5, 26.2, 3.3),
        ("cropland", 14, 7, 5),
        ("paddy", 9.4, 143.5, 0.4),
        ("grassland", 9.6, 7, 5),
    ],
)
def test_a_hectare_of_drained_peat(tmp_path, land_use, C, CH4, N):
    events = "|".join(
        [EVENTS, *(f"{case},2024-01-01,S1,drainage,6.25,{land_use},," for case in ("baseline", "project"))]
    )
    terms = terms_of(tmp_path, **PEAT | {"peat_events": events})
    assert terms.project_emissions == pytest.approx(C * 44 / 12 + (0.98 * CH4 + 45.18) * 0.028 + N * 44 / 28 * 0.265)
    assert terms.net == pytest.approx(0.57 * 1.6 * 0.9 * 44 / 12)


def test_a_baseline_drainage_stops_when_the_peat_is_gone(tmp_path):
    events = f"{EVENTS}|baseline,2023-12-01,S1,fire,1,,1.991,|baseline,2024-01-01,S1,drainage,6.25,oil_palm,,"
    rate = 11 * 44 / 12 + 45.18 * 0.028 + 1.2 * 44 / 28 * 0.265 + 0.57 * 1.6 * 0.9 * 44 / 12
    # 9 mm are left, which last floor(365.25 × 0.009 / 0.045) = 73 days.
    assert terms_of(tmp_path, **PEAT | {"peat_events": events}).net == pytest.approx(rate * 73 / 366)


def test_paddy_land_and_soil_under_the_fertilizer_methodology(tmp_path):
    cores = "census,stratum,organic_carbon_percent,bulk_density_g_cm3,depth_cm"
    cores += "|2023-12-31,S1,1,1.25,30|2024-12-31,S1,1.1,1.25,30"
    terms = terms_of(
        tmp_path,
        **CROPS,
        options={"land": "paddy", "pools": ["soil"]},
        strata="stratum,area_rai|S1,10",
        soil_samples=cores,
    )
    per_tonne = 0.46 * (0.004 + 0.11 * 0.01 + 0.24 * 0.011) * 44 / 28 * 265 + 0.2 * 44 / 12
    assert terms.net == pytest.approx(0.5 * per_tonne + 10 * 0.6 * 44 / 12)


def test_a_stated_stocks_uncertainty_is_deducted_in_mangrove(tmp_path):
    stocks = f"{STOCKS},uncertainty_percent|2023-12-31,S1,tree,project,0,|2024-12-31,S1,tree,project,10,20"
    terms = terms_of(tmp_path, "mangrove", strata="stratum,area_rai|S1,10", carbon_stocks=stocks)
    assert (terms.project_removals, terms.deduction) == pytest.approx((100, 0.5 * 20))


def test_chambers_from_ppm_to_the_season(tmp_path):
    flux = 8 * 16.04 * 101325 / (8.314462 * 303.15) / 1000  # 8 ppm an hour in a chamber 1 m high
    (path := tmp_path / "c.csv").write_text(
        "plot,date,minutes,ch4_ppm,temperature_c,volume_l,area_m2\n"
        + "\n".join(f"A,2024-06-01,{15 * i},{2 + 2 * i},30,250,0.25" for i in range(3))
    )
    assert fluxes(OneFile(path), Findings())[["ch4_mg_m2_h", "ch4_r2"]].iloc[0].tolist() == pytest.approx([flux, 1])
    terms = terms_of(tmp_path, **MEASURED | {"chamber_samples": chambers(["2024-06-01", "2024-06-11"])})
    assert terms.project_emissions == pytest.approx(flux * 240 * 0.0016 * 10 * 28 / 1000)


@pytest.mark.parametrize(("percent", "share"), [(20, 0), (20.1, 0.5), (30, 0.5), (40, 0.75), (41, 1)])
def test_modelled_gases_move_against_the_project(tmp_path, percent, share):
    rows = "|".join(f"F1,wet,{case},1,0.1,{percent}" for case in ("baseline", "project"))
    options = {"approach": "model", "n2o_approach": "model"}
    terms = terms_of(
        tmp_path,
        **RICE,
        options=options,
        model_outputs=f"field_id,season,scenario,ch4_t,n2o_t,uncertainty_percent|{rows}",
    )
    moved = share * percent / 100
    assert terms.baseline_emissions == pytest.approx((0.89 * 28 + 26.5) * (1 - moved))
    assert terms.project_emissions == pytest.approx((28 + 26.5) * (1 + moved))


@pytest.mark.parametrize(
    ("levels", "SF_w"),
    [
        ({"06-10": -10, "06-20": 0, "08-26": -12}, 0.55),
        ({"06-10": -10, "06-20": -1, "07-01": -12}, 0.71),  # never flooded between
        ({"06-10": -10, "06-20": 0, "08-27": -12}, 0.71),  # the drainage for harvest
        ({"06-10": -10, "06-20 08:00": 0, "06-20 16:00": -12}, 0.71),  # one day's readings have no order
        ({"05-31": -20, "06-20": 0}, 1),
        ({}, 1),
    ],
)
def test_water_levels_decide_the_regime(tmp_path, levels, SF_w):
    rows = "|".join(["field_id,date,level_cm", *(f"F1,2024-{day},{level}" for day, level in levels.items())])
    assert terms_of(tmp_path, **RICE, water_levels=rows).project_emissions == pytest.approx(
        0.1952 * SF_w * 10 * 100 * 0.028
    )


def test_later_leaks_earn_no_more_than_the_first_year(tmp_path):
    surveys = LEAKS["leak_surveys"] + "|L2,baseline,2025-01-01,other"
    terms = terms_of(
        tmp_path, **LEAKS | {"leak_surveys": surveys, "crediting_period": {"start": "2024-01-01", "end": "2025-12-31"}}
    )
    assert terms.net == pytest.approx(2 * 0.0045 * 366 * 24 * 0.8 * 0.028)
