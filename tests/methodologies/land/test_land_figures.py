"""Land that joins, leaves and changes stratum, each figure worked by hand."""

import math

import pytest
from land_samples import (
    COUNTED,
    COUNTS,
    FARMS,
    GROWING,
    IN_PLOTS,
    MANGROVE,
    MANGROVE_SOIL,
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
from samples import DAYS, chambers
from support import terms_of, write_project

from tver_pipeline import calculate_project

T_2 = 2.91998558  # Student's t at 0.95, with 2 degrees of freedom
T_4 = 2.13184679
LEAVES = changes("2022-12-31,40,S1,")


def yearly(folder, figure="net", **given):
    return list(calculate_project(write_project(folder, **given)).vintages[figure])


NETS = {
    "joins late": (STAND | {"strata": f"{STRATA}|S1,100,,2022-10-20"}, [0, 100 * 73 / 365, 100]),
    "a late parcel's standing stock is no growth": (
        STAND
        | {
            "strata": f"{STRATA}|S1,100,,|S2,10,,",
            "carbon_stocks": stocks(*GROWING, "2022-12-31 S2 50", "2023-12-31 S2 52"),
        },
        [100, 100, 120],
    ),
    "what leaves gives back its two years": (STAND | LEAVES, [100, 100 - 80, 60]),
    "a loss stays": (
        STAND | LEAVES | {"carbon_stocks": stocks("2020-12-31 S1 13", "2023-12-31 S1 10")},
        [-100, -100, -60],
    ),
    "all leaves, and cannot be surveyed again": (
        STAND | changes("2022-06-30,100,S1,") | {"carbon_stocks": stocks("2020-12-31 S1 10", "2021-12-31 S1 11")},
        [100, -100, 0],
    ),
    "a new stratum starts from its land's 11": (SPLIT, [100, 60 + 40 * (2 - 11), 60 + 40 * 3]),
    "and may be surveyed on the day of the change": (
        SPLIT | {"carbon_stocks": stocks(*GROWING, "2021-12-31 S2 1", "2023-12-31 S2 5")},
        [100 + 40 * (1 - 11), 60 + 80, 60 + 80],
    ),
    "land that changes and then leaves is judged from its start": (
        SPLIT
        | changes("2021-12-31,40,S1,S2", "2022-12-31,10,S2,")
        | {"carbon_stocks": stocks(*GROWING, "2023-12-31 S2 15")},
        [100, 60 + 80 - 10 * (13 - 10), 60 + 60],
    ),
    "two strata feed one": (
        SPLIT
        | changes("2021-12-31,40,S1,S2", "2022-12-31,10,S3,S2")
        | {
            "strata": f"{STRATA}|S1,100,,|S2,0,,|S3,10,,",
            "carbon_stocks": stocks(*GROWING, "2023-12-31 S2 15", "2020-12-31 S3 20", "2022-12-31 S3 20"),
        },
        [100, 60 + 80, 60 + 80 + 10 * (15 - 20)],
    ),
    "bare until planted": (
        STAND
        | {
            "strata": f"{STRATA}|S1,100,2023-01-01,",
            "carbon_stocks": stocks("2020-12-31 S1 0", "2021-12-31 S1 0", "2023-12-31 S1 2"),
        },
        [0, 0, 200],
    ),
    "one survey over two days": (
        IN_PLOTS | surveyed("2020-12-30 A S1 10", "2020-12-31 B S1 30", "2023-11-01 B S1 36", "2023-12-31 A S1 16"),
        [100 * 0.11 * 2] * 3,
    ),
    "dead wood leaves with its trees": (
        STAND
        | LEAVES
        | {
            "methodology": "large-forestation",
            "options": {"pools": ["tree", "dead_wood"]},
            "parameters": {"DF_DW": 0.1},
        },
        [110, 22, 66],
    ),
    # The soil gains 0.3 % × 1.2 × 30 × 0.16 × 44/12 = 6.336 a rai in three years, and the trees lose 3.
    "a gain in soil is set against a loss of trees": (
        SOIL | LEAVES | {"carbon_stocks": stocks("2020-12-31 S1 13", "2023-12-31 S1 10")},
        [111.2, 111.2 - 80 * 1.112, 60 * 1.112],
    ),
    "mangrove soil, 1.1 a rai, leaves too": (MANGROVE_SOIL | LEAVES, [210, 210 - 80 * 2.1, 60 * 2.1]),
    "a new stratum keeps its land's baseline": (
        SPLIT
        | {
            "methodology": "mangrove",
            "carbon_stocks": SPLIT["carbon_stocks"] + "|2020-12-31,S1,tree,baseline,0|2023-12-31,S1,tree,baseline,0.3",
        },
        [90, -310, 170],
    ),
    "redd starts after its first survey": (
        REDD | {"carbon_stocks": stocks("2021-12-31 S1 10", "2023-12-31 S1 10")},
        [0, 20, 20],
    ),
    "or when it joined": (
        REDD
        | {"strata": f"{STRATA}|S1,100,,2021-01-01", "carbon_stocks": stocks("2021-12-31 S1 10", "2023-12-31 S1 10")},
        [20, 20, 20],
    ),
    "redd land that leaves surveyed keeps its avoided loss": (
        REDD | LEAVES | {"carbon_stocks": stocks(*GROWING, "2022-10-19 S1 11.8")},
        [120, 120 - 80, 72],
    ),
    "unsurveyed, it loses its stock of 12 and each year's avoided loss": (
        REDD | LEAVES | {"parameters": {"ARC": {"by_year": {2021: 0.05, 2022: 0.02}}}},
        [150, 120 - 40 * 12 - 40 * 10 * (0.05 + 0.02), 72],
    ),
    "a counted parcel joins late": (
        COUNTED | {"tree_counts": f"{COUNTS}|2022-12-31,L1,20,1000,2022-10-20|2023-12-31,L1,20,1000,"},
        [0, 9.5 * 73 / 365, 9.5],
    ),
}


@pytest.mark.parametrize("case", NETS)
def test_nets(tmp_path, case):
    given, nets = NETS[case]
    assert yearly(tmp_path, **given) == pytest.approx(nets)


def test_saplings_count_over_their_subplot_and_stems_one_by_one(tmp_path):
    given = STAND | {
        "methodology": "large-forestation",
        "options": {"pools": ["tree", "sapling"]},
        "allometry": IN_PLOTS["allometry"],
        "carbon_stocks": stocks("2020-12-31 S1 0", "2020-12-31 S1 0 sapling"),
        "plots": "census,plot,stratum,area_m2,sapling_area_m2|2023-12-31,P,S1,160,40",
        "trees": "census,plot,tag,stem,equation,dbh_cm|2023-12-31,P,1,a,simple,10|2023-12-31,P,1,b,simple,20|"
        "2023-12-31,P,2,,simple,2",
    }
    terms = terms_of(tmp_path, **given)
    assert (terms.GROWTH_tree, terms.GROWTH_sapling) == pytest.approx((100 * 0.11 * 30, 100 * 0.11 * 2 * 4))


INDEPENDENT = T_2 * 100 * math.hypot(1.1, 1.21) / math.sqrt(3)  # far over 30% of the growth of 110, so all is deducted
TWINS = {"strata": f"{STRATA}|S1,100,,|S2,100,,"}
SECOND = rounds("S1", y2020=(10, 20, 30), y2023=(19, 30, 41)) + rounds("S2", y2020=(10, 20, 30), y2023=(19, 30, 41))


@pytest.mark.parametrize(
    ("change", "deductions"),
    [
        ({}, [INDEPENDENT / 3] * 3),
        # H is 18.54, or 16.9% of the growth, so half of it is deducted.
        ({"options": {"sampling": "remeasured"}}, [0.5 * T_2 * 100 * 0.11 / math.sqrt(3) / 3] * 3),
        ({"strata": f"{STRATA}|S1,100,,2022-01-01"}, [0, INDEPENDENT / 3, INDEPENDENT / 3]),
        (LEAVES, [INDEPENDENT / 3, INDEPENDENT / 3, 0.6 * INDEPENDENT / 3]),
        (TWINS | surveyed(*SECOND), [INDEPENDENT * T_4 / T_2 * math.sqrt(2) / 3] * 3),
        # With a day more in its step, the second stratum is a group of its own.
        (
            TWINS | surveyed(*(row.replace("2020-12-31 S2", "2020-12-30 S2") for row in SECOND)),
            [INDEPENDENT * (1 / 3 + 365 / 1096)] * 3,
        ),
    ],
)
def test_the_deduction_for_sampling_error(tmp_path, change, deductions):
    assert yearly(tmp_path, "deduction", **MANGROVE | change) == pytest.approx(deductions)


def test_a_farm_that_does_not_report_takes_its_fertilizer_and_its_share_of_fuel(tmp_path):
    logs = FARMS["fertilizer_logs"].removesuffix("|2024-05-01,B,urea,0")
    terms = terms_of(tmp_path, **FARMS | {"fertilizer_logs": logs})
    N2O = 0.46 * (0.01 + 0.11 * 0.01 + 0.24 * 0.011) * 44 / 28 * 265
    assert terms.baseline_emissions == pytest.approx(N2O + 0.2 * 44 / 12 + 2.698722 / 4)


def test_a_wetter_field_and_missed_days_earn_nothing(tmp_path):
    """The project's plots give off half the baseline's flux, and miss the first 10 of its 90 days."""
    halved = chambers(DAYS[1:], ppm=(2, 3, 4)).split("|")[1:]
    samples = [row for row in chambers().split("|") if ",project," not in row] + [r for r in halved if ",project," in r]
    terms = terms_of(
        tmp_path, **PADDIES | {"chamber_samples": "|".join(samples), "parameters": {"span_share_min": 0.8}}
    )
    assert pytest.approx(((80 / 2 + 10) / 90 + 1) / 2) == terms.CH4_PJ / terms.CH4_BL


DRAINED = "baseline,2021-01-01,S1,drainage,{},oil_palm,,,"


def burn(area, depth, day="2022-06-01", fraction=0.5):
    return f"baseline,{day},S1,fire,{area},,{depth},,{fraction}"


@pytest.mark.parametrize(
    ("events", "rai_days"),
    [
        ([DRAINED.format(100)], 100 * 1000),
        ([DRAINED.format(100), burn(100, 0.2), burn(100, 0.3, "2023-06-01")], 100 * 500),
        ([DRAINED.format(100), burn(10, 0.3)], 100 * 700),
        ([DRAINED.format(100), burn(50, 0.2), burn(50, 0.3, "2023-06-01")], 100 * 700),
        ([DRAINED.format(50), burn(50, 0.2), burn(50, 0.3, "2023-06-01")], 50 * 500),
        (
            [
                "baseline,2021-01-01,S1,drainage,30,oil_palm,,2021-12-31,",
                "baseline,2022-01-01,S1,drainage,30,oil_palm,,,",
                burn(30, 0.5),
            ],
            30 * 500,
        ),
        # After a pause, 30 rai may be other land, and 60 cannot all be.
        (
            [
                "baseline,2021-01-01,S1,drainage,30,oil_palm,,2021-12-31,",
                "baseline,2022-02-01,S1,drainage,30,oil_palm,,,",
                burn(30, 0.5),
            ],
            30 * (365 + 500),
        ),
        (
            [
                "baseline,2021-01-01,S1,drainage,60,oil_palm,,2021-12-31,",
                "baseline,2022-02-01,S1,drainage,60,oil_palm,,,",
                burn(60, 0.5),
            ],
            60 * 500,
        ),
    ],
)
def test_the_peat_clock(tmp_path, events, rai_days):
    assert pytest.approx(rai_days / 365 * OIL_PALM) == terms_of(tmp_path, **peat(*events)).DRAINAGE_BL


# A rai of drained oil palm in a year: its carbon, ditches, N2O and dissolved carbon.
OIL_PALM = 0.16 * (11 * 44 / 12 + 0.02 * 2.259 * 28 + 1.2e-3 * 44 / 28 * 265 + 0.57 * 1.6 * 0.9 * 44 / 12)


def test_peat_that_joins_late_and_leaves_unsurveyed(tmp_path):
    given = peat(DRAINED.format(50)) | changes("2022-12-31,40,S1,")
    given["strata"] += "2021-10-20"
    avoided, stock = 50 * OIL_PALM, 40 * 12 * 44 / 12
    nets = [0.2 * avoided, avoided - 0.4 * 1.2 * avoided - stock, 0.6 * avoided * 270 / 365]
    assert yearly(tmp_path, **given) == pytest.approx(nets)
