"""Each rule about land, tripped by one change to a project that is sound without it."""

from datetime import timedelta

import pytest
from land_samples import (
    CORES,
    COUNTED,
    COUNTS,
    FARMS,
    GROWING,
    IN_PLOTS,
    MANGROVE,
    PADDIES,
    REDD,
    SOIL,
    SPLIT,
    STAND,
    STRATA,
    changes,
    peat,
    rounds,
    stocks,
    surveyed,
)
from samples import FIELD, FIELDS, MEASURED, RICE
from support import findings_in, write_project

from methodologies.core.window import today

TOMORROW = today() + timedelta(1)
FIRE = "date,area_rai,biomass_t_per_rai,vegetation,stratum|2021-12-01,{},1,tropical_forest,{}"
FOUR = rounds("S1", y2020=(10, 10, 10, 10), y2023=(20, 20, 20, 20))
BARE = {"carbon_stocks": stocks("2020-12-31 S1 0", "2023-12-31 S1 5")}
BASELINE = ("2020-12-31 S1 1 tree baseline", "2037-12-31 S1 18 tree baseline")
STATED = STAND | {"methodology": "mangrove"}
SUBPLOTS = "census,plot,stratum,area_m2,sapling_area_m2|2020-12-31,S1-1,S1,1600,{}|2023-12-31,S1-1,S1,1600,{}"
ONE_PLOT = IN_PLOTS | surveyed(*rounds("S1", y2020=(10,), y2023=(20,)))
TITLED = f"{FIELDS},land_title,latitude,longitude|{FIELD},NS 4,15,100|{FIELD.replace('F1', 'F2')},ns4,15,{{}}"
BURN = "baseline,{}-06-01,S1,fire,{},,0.6,,0.5"
DRAINED = peat("baseline,2021-01-01,S1,drainage,50,oil_palm,,,")
NEW_PEAT = DRAINED | changes("2021-12-31,60,S1,S2") | {"strata": DRAINED["strata"] + "|S2,0,1,0.1,12,"}


def counts(*trees, joined=("", "", "")):
    rows = (f"{2021 + n}-12-31,L1,20,{count},{joined[n]}" for n, count in enumerate(trees))
    return {"tree_counts": "|".join([COUNTS, *rows])}


def cores(*later):
    return {
        "soil_samples": "|".join(
            [CORES, "2020-12-31,S1,1,1.2,30", "2020-12-31,S1,1.2,1.2,30", *(f"2023-12-31,S1,{row},30" for row in later)]
        )
    }


CASES = [
    ("error dated-in-the-future", STAND, {"carbon_stocks": stocks(*GROWING, f"{TOMORROW} S1 20")}),
    ("error dated-in-the-future", STAND, changes(f"{TOMORROW},10,S1,")),
    ("error dated-in-the-future", COUNTED, {"tree_counts": f"{COUNTS}|{TOMORROW},L1,20,1000,"}),
    ("error dated-in-the-future", ONE_PLOT, surveyed("2020-12-31 P S1 10", f"{TOMORROW} P S1 20")),
    (
        "error baseline-stock-falls",
        STATED | {"carbon_stocks": stocks(*GROWING, *BASELINE)},
        {"carbon_stocks": stocks(*GROWING, *BASELINE, "2040-12-31 S1 17 tree baseline")},
    ),
    (
        "error baseline-stock-falls",
        SPLIT | {"methodology": "mangrove", "carbon_stocks": stocks(*GROWING, *BASELINE, "2023-12-31 S2 5")},
        {"carbon_stocks": stocks(*GROWING, *BASELINE, "2023-12-31 S2 5", "2023-12-31 S2 1.5 tree baseline")},
    ),
    (
        "error dated-in-the-future",
        MEASURED,
        {"chamber_samples": MEASURED["chamber_samples"].replace("2024-08-30", str(TOMORROW))},
    ),
    ("error dated-in-the-future", DRAINED, peat(f"project,{TOMORROW},S1,fire,5,,0,,")),
    (
        "warning plot-measured-twice",
        ONE_PLOT,
        surveyed("2020-12-30 P S1 10", "2020-12-31 P S1 10", "2023-12-31 P S1 20"),
    ),
    ("warning fire-leaves-no-trace", SPLIT | {"burning": FIRE.format(45, "S1")}, changes("2021-12-31,1,S1,S2")),
    (
        "warning fire-leaves-no-trace",
        STAND | {"burning": FIRE.format(40, "S1"), "strata": f"{STRATA}|S1,100,,2022-01-01"},
        {"strata": STAND["strata"]},
    ),
    ("warning count-falls", COUNTED | counts(1000, 900, 810), counts(1000, 850, 720)),
    (
        "warning rows-unused",
        DRAINED | changes("2021-12-31,60,S1,") | {"carbon_stocks": stocks("2021-12-01 S1 40")},
        {"carbon_stocks": stocks("2021-06-01 S1 40")},
    ),
    ("error option-must-hold", STATED, {"options": {"pools": ["soil"]}}),
    ("error option-must-hold", REDD, {"options": {"pools": []}}),
    ("error plot-vanishes", IN_PLOTS | surveyed(*FOUR), surveyed(*FOUR[:-1])),
    (
        "error plot-vanishes",
        IN_PLOTS | surveyed(*FOUR[:-1]) | changes("2022-01-01,20,S1,"),
        changes("2024-01-01,20,S1,"),
    ),
    (
        "warning plots-leave-with-little-land",
        IN_PLOTS | surveyed(*FOUR[:-1]) | changes("2022-01-01,20,S1,"),
        changes("2022-01-01,1,S1,"),
    ),
    ("warning new-plots", IN_PLOTS | surveyed(*FOUR), surveyed(*FOUR[1:])),
    (
        "error stock-twice",
        IN_PLOTS | surveyed("2020-12-01 A S1 10", "2020-12-31 B S1 10", "2023-12-31 C S1 20"),
        {"carbon_stocks": stocks("2020-12-15 S1 1")},
    ),
    ("error no-closing-census", SPLIT, {"carbon_stocks": stocks(*GROWING, "2023-12-30 S2 2")}),
    ("error no-closing-census", SPLIT, {"carbon_stocks": stocks(*GROWING)}),
    (
        "error stratum-without-stock",
        STAND | {"strata": f"{STRATA}|S1,100,,|S2,5,,2024-01-01"},
        {"strata": f"{STRATA}|S1,100,,|S2,5,,"},
    ),
    (
        "warning level-after-last-survey",
        STAND | changes("2022-06-30,100,S1,"),
        {"carbon_stocks": stocks("2020-12-31 S1 10")},
    ),
    (
        "warning no-opening-census",
        STAND | {"carbon_stocks": stocks("2021-04-01 S1 10", GROWING[1])},
        {"carbon_stocks": stocks("2021-04-02 S1 10", GROWING[1])},
    ),
    (
        "error zero-after-planting",
        STAND | BARE | {"strata": f"{STRATA}|S1,100,2018-12-31,"},
        {"strata": f"{STRATA}|S1,100,2018-12-30,"},
    ),
    (
        "error more-than-the-stratum",
        STAND | changes("2021-06-01,60,S1,", "2022-06-01,40,S1,"),
        changes("2021-06-01,60,S1,", "2022-06-01,41,S1,"),
    ),
    ("error unknown-reference", SPLIT, changes("2021-12-31,40,S1,S9")),
    ("error unknown-reference", SPLIT, changes("2021-12-31,40,S9,S2")),
    ("error change-to-itself", SPLIT, changes("2021-12-31,40,S1,S1")),
    ("error new-stratum-has-area", SPLIT, {"strata": f"{STRATA}|S1,100,,|S2,40,,"}),
    (
        "warning new-stratum-keeps-dates",
        SPLIT | {"strata": f"{STRATA}|S1,100,2015-01-01,|S2,0,2015-01-01,"},
        {"strata": f"{STRATA}|S1,100,2015-01-01,|S2,0,2022-01-01,"},
    ),
    ("warning leaves-unsurveyed", REDD | changes("2021-03-31,40,S1,"), changes("2021-04-01,40,S1,")),
    ("warning fire-leaves-no-trace", STAND | {"burning": FIRE.format(10, "")}, {"burning": FIRE.format(11, "")}),
    ("warning fire-leaves-no-trace", SPLIT | {"burning": FIRE.format(40, "S1")}, changes("2021-06-30,40,S1,S2")),
    (
        "warning fire-leaves-no-trace",
        STAND | {"burning": FIRE.format(40, "S1"), "carbon_stocks": stocks(*GROWING, "2022-01-31 S1 9")},
        {"carbon_stocks": stocks(*GROWING)},
    ),
    (
        "warning fire-leaves-no-trace",
        COUNTED | {"burning": FIRE.format(5, "").replace("2021", "2022")} | counts(1000, 900, 900),
        counts(1000, 1000, 900),
    ),
    ("warning count-falls", COUNTED | counts(1000, 1000, 800), counts(1000, 1000, 799)),
    (
        "error joined-twice",
        COUNTED | counts(9, 9, 9, joined=("2021-05-01", "", "2021-05-01")),
        counts(9, 9, 9, joined=("2021-05-01", "", "2022-05-01")),
    ),
    ("warning one-core", SOIL | cores("1,1.2"), cores("1.3,1.2")),
    ("warning soil-compacted", SOIL | cores("1.1,1.3", "1.2,1.3"), cores("1,1.3", "1.2,1.3")),
    (
        "error subplot-too-large",
        ONE_PLOT | {"plots": SUBPLOTS.format(400, 400)},
        {"plots": SUBPLOTS.format(4000, 4000)},
    ),
    ("warning plot-area-changes", ONE_PLOT | {"plots": SUBPLOTS.format(400, 400)}, {"plots": SUBPLOTS.format("", 400)}),
    ("warning stock-without-uncertainty", MANGROVE, STATED | {"plots": None, "trees": None}),
    ("warning plots-are-remeasured", MANGROVE | {"options": {"sampling": "remeasured"}}, {"options": {}}),
    (
        "warning plots-are-not-remeasured",
        MANGROVE | {"options": {"sampling": "remeasured"}},
        surveyed(*rounds("S1", y2020=(10, 20), y2023=(19, 30, 41))),
    ),
    ("warning field-left-out", FARMS, {"fertilizer_logs": FARMS["fertilizer_logs"].rpartition("|")[0]}),
    ("warning wetter-than-the-plots", MEASURED, {"field_seasons": PADDIES["field_seasons"]}),
    ("warning wetter-than-the-plots", MEASURED, {"water_levels": "field_id,date,level_cm|F1,2024-07-01,5"}),
    (
        "warning one-title-two-ids",
        RICE | {"field_seasons": TITLED.format(100.001)},
        {"field_seasons": TITLED.format(100)},
    ),
    (
        "error peat-fire-without-depth",
        peat("project,2021-06-01,S1,fire,5,,0,,"),
        peat("project,2021-06-01,S1,fire,5,,,,"),
    ),
    (
        "error burnt-below-the-peat",
        peat(BURN.format(2021, 50), BURN.format(2022, 50)),
        peat(BURN.format(2021, 50), BURN.format(2022, 51)),
    ),
    ("error baseline-of-new-stratum", NEW_PEAT, {"peat_events": DRAINED["peat_events"].replace("S1", "S2")}),
    (
        "error stratum-value-missing",
        DRAINED | changes("2021-12-31,60,S1,"),
        {"strata": DRAINED["strata"].replace("12", "")},
    ),
]


@pytest.mark.parametrize(("expected", "sound", "change"), CASES, ids=[case[0] for case in CASES])
def test_rule(tmp_path, expected, sound, change):
    write_project(tmp_path / "sound", **sound)
    assert [f for f in findings_in(tmp_path / "sound") if f.severity == "error" or expected.endswith(f.rule)] == []
    write_project(tmp_path / "changed", **sound | change)
    found = findings_in(tmp_path / "changed")
    assert expected in [f"{finding.severity} {finding.rule}" for finding in found]
    assert expected.startswith("error") or not found.errors


def test_a_true_zero_can_be_confirmed(tmp_path):
    confirm = (
        "file,row,action,column,was,reason,by|carbon_stocks.csv,2,confirm,tco2e_per_rai,0,it had died,the forester"
    )
    write_project(tmp_path, **STAND | BARE | {"strata": f"{STRATA}|S1,100,2008-01-01,"}, corrections=confirm)
    assert not findings_in(tmp_path).errors


def test_a_fall_in_the_count_says_what_the_lost_trees_had_earned(tmp_path):
    write_project(tmp_path, **COUNTED | counts(1000, 900, 600))
    (told,) = (each for each in findings_in(tmp_path) if each.rule == "count-falls")
    assert [place.value for place in told.places] == ["L1: 600 of 1,000 are left; the others had earned 6.65 tCO2e"]
