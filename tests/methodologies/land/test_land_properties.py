"""What must hold however land is cut, and whenever it comes and goes."""

import tempfile
from datetime import date, timedelta

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from land_samples import MANGROVE, MANGROVE_SOIL, REDD, STAND, STRATA, changes, peat, stocks
from support import write_project

from tver_pipeline import calculate_project

pytestmark = pytest.mark.slow
quick = settings(max_examples=5, phases=[Phase.generate])
START, LAST = date(2020, 12, 31), 1095
days, areas = st.integers(1, LAST - 1), st.integers(1, 99)
densities = st.floats(5, 40)
series = st.builds(
    lambda first, last, between: {0: first, **between, LAST: last},
    densities,
    densities,
    st.dictionaries(days, densities, max_size=3),
)
KINDS = {"forestation": STAND, "redd": REDD, "mangrove": MANGROVE_SOIL}


def day(number):
    return START + timedelta(number)


def rows(stratum, values, after=-1):
    return [f"{day(number)} {stratum} {value}" for number, value in values.items() if number > after]


def vintages(**given):
    with tempfile.TemporaryDirectory() as folder:
        return calculate_project(write_project(folder, **given)).vintages


@pytest.mark.parametrize("kind", KINDS)
@quick
@given(series, areas, days)
def test_cutting_a_stratum_in_two_changes_nothing(kind, values, area, when):
    whole = KINDS[kind] | {"carbon_stocks": stocks(*rows("S1", values))}
    at_the_start = {
        "strata": f"{STRATA}|S1,{100 - area},2015-01-01,|S2,{area},2015-01-01,",
        "carbon_stocks": stocks(*rows("S1", values), *rows("S2", values)),
    }
    later = changes(f"{day(when)},{area},S1,S2") | {
        "strata": f"{STRATA}|S1,100,2015-01-01,|S2,0,,",
        "carbon_stocks": stocks(*rows("S1", values), *rows("S2", values, when)),
    }
    expected = vintages(**whole)[["project_removals", "net"]].to_numpy()
    for cut in (at_the_start, later):
        assert vintages(**whole | cut)[["project_removals", "net"]].to_numpy() == pytest.approx(expected)


@pytest.mark.parametrize("kind", KINDS)
@settings(quick, max_examples=8)
@given(series, days, days, areas)
def test_land_that_joins_and_leaves_never_earns(kind, values, one, other, area):
    """But for the avoided loss of forest that was surveyed as it left, which the methodology lets it keep."""
    joined, left = sorted((one, other))
    found = vintages(
        **KINDS[kind]
        | {"strata": f"{STRATA}|S1,100,2015-01-01,{day(joined)}", "carbon_stocks": stocks(*rows("S1", values))}
        | changes(f"{day(joined)},{area},S1,", f"{day(left)},{100 - area},S1,")
    )
    is_surveyed = any(0 <= end - number <= 90 for number in values for end in (joined, left))
    assert found["project_removals" if is_surveyed else "net"].sum() <= 1e-6


PEAT = peat("baseline,2021-02-01,S1,drainage,80,oil_palm,,,", "baseline,2022-03-01,S1,fire,20,,0.2,,")


@pytest.mark.parametrize("kind", [*KINDS, "plots", "peat"])
@settings(quick, max_examples=4)
@given(days, days, days)
def test_cutting_periods_differently_keeps_the_sum(kind, cut, joined, left):
    project = (KINDS | {"plots": MANGROVE, "peat": PEAT})[kind] | changes(f"{day(left)},40,S1,")
    project["strata"] += str(day(joined))
    periods = [
        {"id": "a", "start": str(day(1)), "end": str(day(cut))},
        {"id": "b", "start": str(day(cut + 1)), "end": str(day(LAST))},
    ]
    assert vintages(**project, monitoring_periods=periods).net.sum() == pytest.approx(
        vintages(**project).net.sum(), abs=1e-6
    )
