"""Figures from a separate implementation of the specification, and from published documents."""

import pytest
from support import FIXTURES, WORKED, expected_of, terms_of

from methodologies import FIGURES
from tver_pipeline import calculate_project


@pytest.mark.parametrize("case", WORKED)
def test_worked_case(case):
    vintages = calculate_project(FIXTURES / "worked" / case / "projects/p1").vintages
    expected = [vintage for period in expected_of(case)["results"] for vintage in period["vintages"]]
    assert vintages.year.tolist() == [vintage["year"] for vintage in expected]
    for figure in FIGURES:
        assert vintages[figure].tolist() == pytest.approx([vintage[figure] for vintage in expected], rel=1e-7, abs=1e-7)


def test_a_registered_mangrove_projects_yearly_estimate(tmp_path):
    """554.32 rai at 9.4 tCO2e/rai with the default soil rate, as noted in saratchai1/carbon-credit-wiki-llm."""
    terms = terms_of(
        tmp_path,
        "mangrove",
        options={"pools": ["tree", "soil"]},
        strata="stratum,area_rai,planted|S1,554.32,2024-01-01",
        carbon_stocks="date,stratum,pool,tco2e_per_rai|2023-12-31,S1,tree,0|2024-12-31,S1,tree,9.4",
    )
    assert terms.net == pytest.approx(5739.0597, rel=1e-7)
