"""Each rule about a project's records, tripped by one change to a project that is sound without it."""

import pytest
from samples import (
    BILLS,
    COMPOST,
    COUNTED,
    CROPS,
    DAYS,
    EVENTS,
    FIELD,
    FIELDS,
    FOREST,
    FUEL,
    GRID,
    LEAKS,
    MEASURED,
    METERS,
    PEAT,
    RICE,
    SAMPLES,
    STOCKS,
    SWINE,
    THERMAL,
    TREES,
    WASTEWATER,
    chambers,
    yearly,
)
from support import findings_in, write_project

APPLIED = "field_id,season,scenario,type,kg_per_rai,n_percent,formula"
AMENDED = "field_id,season,scenario,material,kg_per_rai"
REGISTER = f"{METERS},rollover|G1,electricity_generated,kWh,register,"
CONSUMER = f"{GRID['meters']}|C1,electricity_consumed,kWh,interval"
CALIBRATED = {"calibrations": "meter_id,valid_from,valid_to|G1,2023-01-01,2024-06-30"}
CORES = "census,stratum,organic_carbon_percent,bulk_density_g_cm3,depth_cm"
SOIL = FOREST | {"methodology": "redd", "parameters": {"ARC": 0.01}}
MANGROVE = FOREST | {"methodology": "mangrove", "plots": FOREST["plots"] + "|2024-12-31,P2,S1,1600"}
COUNTS = "date,parcel,area_rai,trees"


def readings(*values):
    return "|".join(["meter_id,time,value", *(f"G1,2024-0{month}-01,{v}" for month, v in enumerate(values, 1))])


def more(project, table, rows):
    return {table: f"{project[table]}|{rows}"}


ERRORS = [
    ("not-accounted", GRID, {"absent": ["electricity_consumed"]}),
    ("absent-with-records", THERMAL, {"absent": ["fuel_invoices", "electricity_consumed"]}),
    ("table-missing", RICE, {"field_seasons": None}),
    ("parameter-missing", GRID, {"parameters": {}}),
    ("parameter-missing", GRID, {"parameters": {"EF_EG": {"by_year": {2025: 0.5}}}}),
    ("no-value", GRID, {"meter_logs": f"{BILLS}|{yearly('G1', 1e15)}"}),
    ("cell-empty", GRID, {"fuel_invoices": f"{FUEL}|2024-01-01,A,diesel,,L"}),
    ("below-range", GRID, {"fuel_invoices": f"{FUEL}|2024-01-01,A,diesel,-1,L"}),
    ("above-range", MEASURED, {"chamber_samples": chambers().replace(",30,100", ",303,100")}),
    ("key-twice", GRID, more(GRID, "meters", "G1,electricity_generated,kWh,interval")),
    ("unknown-reference", GRID, more(GRID, "meter_logs", yearly("G2", 1))),
    ("unit-does-not-fit", GRID, {"fuel_invoices": f"{FUEL}|2024-01-01,A,diesel,1,kg"}),
    ("unit-does-not-fit", GRID, {"meters": f"{METERS}|G1,electricity_generated,kW,interval"}),
    ("invoice-twice", GRID, {"fuel_invoices": f"{FUEL}|2024-01-01,A 1,diesel,1,L|2024-02-01,a1,diesel,2,L"}),
    ("year-without-rows", GRID, {"fuel_invoices": f"{FUEL}|2023-12-31,A,diesel,1,L"}),
    (
        "month-cut",
        GRID,
        {
            "fuel_invoices": f"{FUEL}|2024-01,A,diesel,1,L",
            "crediting_period": {"start": "2024-01-15", "end": "2024-12-31"},
        },
    ),
    ("rate-without-interval", GRID, {"meters": f"{METERS}|G1,electricity_generated,kW,rate"}),
    ("resets-without-register", GRID, {"meters": f"{METERS},resets|G1,electricity_generated,kWh,interval,daily"}),
    (
        "span-of-a-register",
        GRID,
        {"meters": REGISTER, "meter_logs": "meter_id,time,value|G1,2024-01-01 to 2024-02-01,5"},
    ),
    ("spans-overlap", GRID, more(GRID, "meter_logs", "G1,2024-12-01,2025-01-31,1")),
    ("spans-overlap", GRID, more(GRID, "meter_logs", yearly("G1", 100))),
    ("bill-ends-first", GRID, more(GRID, "meter_logs", "G1,2025-03-01,2025-02-01,1")),
    ("bill-of-other-kind", GRID, {"meters": REGISTER}),
    ("negative-reading", WASTEWATER, {"meter_logs": f"{BILLS}|{yearly('W1', -1)}"}),
    ("register-falls", GRID, {"meters": REGISTER, "meter_logs": readings(10, 20, 15)}),
    ("register-slips", GRID, {"meters": REGISTER + "1000", "meter_logs": readings(10, 20, 15)}),
    ("above-rollover", GRID, {"meters": REGISTER + "10", "meter_logs": readings(5, 20)}),
    ("no-accuracy", GRID, CALIBRATED),
    ("meter-unread", GRID, {"meters": CONSUMER}),
    ("period-without-output", GRID, {"meter_logs": f"{BILLS}|{yearly('G1', 1, 2023)}"}),
    ("dates-out-of-order", RICE, {"field_seasons": f"{FIELDS}|{FIELD.replace('09-09', '06-01')}"}),
    ("dates-out-of-order", GRID, {"calibrations": "meter_id,valid_from,valid_to|G1,2024-01-02,2024-01-01"}),
    ("seasons-overlap", RICE, more(RICE, "field_seasons", FIELD.replace("wet", "late"))),
    ("amount-or-rate", RICE, {"fertilizer_logs": f"{APPLIED}|F1,wet,project,urea,,,"}),
    ("no-nitrogen-content", RICE, {"fertilizer_logs": f"{APPLIED}|F1,wet,project,organic,5,,"}),
    ("not-a-formula", RICE, {"fertilizer_logs": f"{APPLIED}|F1,wet,project,synthetic,5,,2015-15-15"}),
    ("nitrogen-disagrees", RICE, {"fertilizer_logs": f"{APPLIED}|F1,wet,project,synthetic,5,20,16-20-0"}),
    ("fertilizer-without-field", RICE, {"fertilizer_logs": "date,type,amount_kg|2024-06-05,urea,5"}),
    ("project-rows-missing", RICE, {"fertilizer_logs": f"{APPLIED}|F1,wet,baseline,urea,5,,"}),
    ("project-rows-missing", RICE, {"amendments": f"{AMENDED}|F1,wet,baseline,straw_over_30d,5"}),
    (
        "model-row-missing",
        RICE,
        {"options": {"approach": "model"}, "model_outputs": "field_id,season,ch4_t,uncertainty_percent|F1,wet,1,5"},
    ),
    ("no-chamber-size", MEASURED, {"chamber_samples": chambers().replace(",30,100", ",30,")}),
    ("too-few-samples", MEASURED, {"chamber_samples": chambers(ppm=(2, 4))}),
    ("too-few-replicates", MEASURED, {"chamber_samples": chambers(plots=2)}),
    ("too-few-replicates", MEASURED, {"chamber_samples": SAMPLES}),
    ("one-sampling", MEASURED, {"chamber_samples": chambers(DAYS[:1])}),
    ("project-sampling-short", MEASURED, {"chamber_samples": chambers(project_days=DAYS[:-2])}),
    ("gas-not-measured", MEASURED, {"options": {"approach": "measured", "n2o_approach": "measured"}}),
    ("fertilizer-undated", CROPS, {"fertilizer_logs": "date,type,kg_per_rai|2024-05-01,urea,5"}),
    ("tag-twice", FOREST, more(FOREST, "trees", "2024-12-31,P1,1,general,11,10")),
    ("unknown-code", FOREST, more(FOREST, "trees", "2024-12-31,P1,2,teak,11,10")),
    ("measure-missing", FOREST, more(FOREST, "trees", "2024-12-31,P1,2,general,11,")),
    ("stratum-without-trees", FOREST, {"trees": TREES}),
    ("stratum-without-stock", FOREST, more(FOREST, "strata", "S2,5")),
    ("stock-twice", FOREST, more(FOREST, "carbon_stocks", "2024-12-31,S1,tree,project,9")),
    ("no-closing-census", FOREST, {"crediting_period": {"start": "2024-01-01", "end": "2025-01-01"}}),
    ("project-dead-wood", FOREST, more(FOREST, "carbon_stocks", "2024-12-31,S1,dead_wood,project,1")),
    (
        "depths-differ",
        SOIL,
        {
            "options": {"pools": ["tree", "soil"]},
            "soil_samples": f"{CORES}|2023-12-31,S1,1,1.2,30|2024-12-31,S1,1,1.2,40",
        },
    ),
    ("one-plot", MANGROVE, {"plots": FOREST["plots"]}),
    ("not-planted", MANGROVE, {"options": {"pools": ["tree", "soil"]}}),
    ("no-closing-count", COUNTED, more(COUNTED, "tree_counts", "2024-12-30,L2,5,100")),
    ("parcel-too-large", COUNTED, more(COUNTED, "tree_counts", "2024-12-31,L2,31,100")),
    ("project-too-large", COUNTED, more(COUNTED, "tree_counts", "|".join(f"2024-12-31,M{n},30,1" for n in range(33)))),
    ("baseline-logging", PEAT, more(PEAT, "peat_events", "baseline,2024-03-01,S1,logging,1,,,")),
    ("drainage-without-land-use", PEAT, more(PEAT, "peat_events", "baseline,2024-03-01,S1,drainage,1,,,")),
    ("stratum-value-missing", PEAT, {"strata": "stratum,area_rai|S1,100"}),
    ("more-than-the-land", PEAT, more(PEAT, "peat_events", "project,2024-03-01,S1,fire,101,,0,")),
    ("more-than-the-land", PEAT, more(PEAT, "peat_events", "project,2024-03-01,S1,fire,1,,2.1,")),
    ("more-than-the-land", PEAT, more(PEAT, "peat_events", "baseline,2030-03-01,S1,clearing,91,,,")),
    (
        "more-than-the-land",
        PEAT,
        {
            "peat_events": f"{EVENTS},fraction_burnt|"
            + "|".join(f"baseline,2024-0{m}-01,S1,fire,100,,1.5,,0.1" for m in (3, 4))
        },
    ),
    (
        "more-than-the-land",
        PEAT,
        more(
            PEAT,
            "peat_events",
            "baseline,2024-01-01,S1,drainage,60,sago,,2024-05-01|baseline,2024-05-01,S1,drainage,60,sago,,",
        ),
    ),
    ("flow-unsampled", WASTEWATER, {"lab_samples": None}),
    ("cod-negative", WASTEWATER, {"lab_samples": "date,cod_in_mg_l,cod_out_mg_l|2024-06-01,1,2"}),
    (
        "flare-unknown",
        WASTEWATER,
        more(WASTEWATER, "meters", "F1,methane_flared,t,interval") | more(WASTEWATER, "meter_logs", yearly("F1", 0)),
    ),
    ("no-composition", COMPOST, more(COMPOST, "waste_logs", "2024-07-01,5,")),
    (
        "survey-does-not-add-up",
        COMPOST,
        {"waste_composition": "date,waste_type,percent|2024-01-01,food,60|2024-01-01,paper,38"},
    ),
    ("period-without-rows", COMPOST, {"waste_logs": "date,weight_t,waste_type|2023-06-01,100,food"}),
    ("period-without-rows", SWINE, {"livestock": "start,end,animal,head|2023-01-01,2023-12-31,sow,1"}),
    ("no-weight", SWINE, more(SWINE, "livestock", "2024-01-01,2024-03-31,fattener,100,")),
    ("leak-twice", LEAKS, more(LEAKS, "leak_surveys", "L1,baseline,2024-06-01,valve")),
    ("leak-undescribed", LEAKS, {"options": {"approach": "measured"}}),
    ("fuel-switched", THERMAL, more(THERMAL, "fuel_invoices", "2024-07-01,C,lpg,300,L")),
    ("history-without-fuel", THERMAL, {"fuel_invoices": f"{FUEL}|2024-06-01,B,diesel,0,L"}),
    ("history-without-output", THERMAL, {"meter_logs": f"{BILLS}|{yearly('H1', 0, 2023, 2024)}"}),
]
WARNINGS = [
    ("stated-none", GRID, {"fuel_invoices": FUEL}),
    ("table-unread", GRID, {"strata": FOREST["strata"]}),
    ("rows-unused", GRID, more(GRID, "meter_logs", yearly("G1", 1, 2025))),
    ("identical-rows", COMPOST, more(COMPOST, "waste_logs", "2024-06-01,100,food")),
    (
        "invoice-number-shared",
        GRID,
        {"fuel_invoices": f"{FUEL},supplier|2024-01-01,A,diesel,1,L,X|2024-01-01,A,diesel,1,L,Y"},
    ),
    ("assumed-EF_EG", GRID, {"parameters": {"EF_elec": 0.5}}),
    (
        "assumed-BE_HG",
        GRID,
        {"methodology": "cogeneration", "options": {"baseline_fuel": "lignite"}}
        | {"fuel_invoices": f"{FUEL}|2024-01-01,A,diesel,30000,L"}
        | more(GRID, "meters", "H1,heat_generated,GJ,interval")
        | more(GRID, "meter_logs", yearly("H1", 1)),
    ),
    ("parameter-starts-later", RICE, {"parameters": {"U_d": {"by_year": {2025: 0.2}}}}),
    ("unconfirmed", GRID, {"fuel_invoices": f"{FUEL}|2024-01-01,A,fuel_oil,1,L"}),
    ("reconstructed", PEAT, {"displacement": "date,area_rai,tree_biomass_t_per_rai|2024-01-01,1,1"}),
    ("meter-gap", GRID, {"meter_logs": f"{BILLS}|G1,2024-01-01,2024-12-30,1"}),
    (
        "late-calibration",
        GRID,
        CALIBRATED | {"meters": f"{METERS},accuracy_percent|G1,electricity_generated,MWh,interval,1"},
    ),
    (
        "never-calibrated",
        RICE,
        {"meters": f"{METERS}|C1,electricity_consumed,kWh,interval", "meter_logs": f"{BILLS}|{yearly('C1', 0)}"},
    ),
    ("read-while-inactive", GRID, {"meters": f"{METERS},active_to|G1,electricity_generated,MWh,interval,2023-12-31"}),
    ("negative-generation", GRID, {"meter_logs": readings(5, -1)}),
    ("wrap-unchecked", GRID, {"meters": REGISTER + "100", "meter_logs": readings(90, 10)}),
    ("long-season", RICE, {"field_seasons": f"{FIELDS}|{FIELD.replace('2024-06', '2023-06')}"}),
    ("planted-before-crediting", RICE, {"crediting_period": {"start": "2024-06-02", "end": "2024-12-31"}}),
    ("drainage-unproven", MEASURED, {"options": {}}),
    ("drainage-downgraded", RICE, {"water_levels": "field_id,date,level_cm|F1,2024-07-01,-12"}),
    ("manure-without-nitrogen", RICE, {"amendments": f"{AMENDED}|F1,wet,project,manure,5"}),
    ("negative-concentration", MEASURED, {"chamber_samples": chambers(ppm=(-1, 1, 3))}),
    ("low-fit", MEASURED, {"chamber_samples": chambers(ppm=(2, 9, 3))}),
    ("sampling-gap", MEASURED, {"chamber_samples": chambers(DAYS[::11])}),
    ("sampling-misses-ends", MEASURED, {"chamber_samples": chambers(DAYS[:-1])}),
    ("sampling-outside-season", MEASURED, {"chamber_samples": chambers(["2024-05-01", *DAYS])}),
    ("history-without-rows", CROPS, {"baseline_period": {"start": "2020-01-01", "end": "2023-12-31"}}),
    ("short-history", CROPS, {"baseline_period": {"start": "2022-01-01", "end": "2023-12-31"}}),
    ("nitrogen-does-not-fall", CROPS, more(CROPS, "fertilizer_logs", "2024-06-01,urea,451")),
    ("no-opening-census", FOREST, {"carbon_stocks": None}),
    ("stock-without-plots", FOREST, {"carbon_stocks": f"{STOCKS}|2023-12-31,S1,tree,project,0.01"}),
    ("too-few-plots", FOREST, {"strata": "stratum,area_rai|S1,101"}),
    ("outside-scale", COUNTED, {"tree_counts": f"{COUNTS}|2024-12-31,L1,20,1700000"}),
    ("outside-scale", FOREST, {"methodology": "large-forestation"}),
    ("too-small", COUNTED, {"methodology": "T-VER-METH-FOR-01", "tree_counts": f"{COUNTS}|2024-12-31,L1,9,100"}),
    ("count-rises", COUNTED, more(COUNTED, "tree_counts", "2024-01-01,L1,20,900")),
    ("no-buffer", MANGROVE | {"parameters": {"buffer_share": 0.1}}, {"parameters": {}}),
    ("burn-depth-unused", PEAT, more(PEAT, "peat_events", "project,2024-03-01,S1,clearing,1,,0.2,")),
    ("baseline-expired", PEAT, {"crediting_period": {"start": "2014-06-01", "end": "2024-12-31"}}),
    ("cod-rises", WASTEWATER, more(WASTEWATER, "lab_samples", "2024-07-01,1,2")),
    ("methane-unplaced", WASTEWATER | {"options": {"methane_used_for": "heat"}}, {"options": {}}),
    (
        "register-starts-empty",
        GRID,
        {
            "meters": REGISTER,
            "meter_logs": "meter_id,time,A,B|G1,2024-01-01,5,|G1,2024-02-01,6,900",
            "files": [{"path": "meter_logs.csv", "table": "meter_logs", "columns": {"value": {"sum": ["A", "B"]}}}],
        },
    ),
    ("default-weight", SWINE, more(SWINE, "livestock", "2024-01-01,2024-12-31,boar,5,")),
    ("fuel-falls-far", THERMAL, {"fuel_invoices": THERMAL["fuel_invoices"].replace("3500", "2700")}),
]


@pytest.mark.parametrize(
    ("severity", "rule", "sound", "change"),
    [
        pytest.param(severity, *case, id=case[0])
        for severity, cases in (("error", ERRORS), ("warning", WARNINGS))
        for case in cases
    ],
)
def test_rule(tmp_path, severity, rule, sound, change):
    write_project(tmp_path / "sound", **sound)
    assert [f for f in findings_in(tmp_path / "sound") if f.severity == "error" or f.rule == rule] == []
    write_project(tmp_path / "changed", **sound | change)
    found = findings_in(tmp_path / "changed")
    assert (severity, rule) in [(finding.severity, finding.rule) for finding in found]
    assert all(error.cure for error in found.errors)
    assert severity == "error" or not found.errors
