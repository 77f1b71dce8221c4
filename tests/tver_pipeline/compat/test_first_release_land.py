"""What the first release made of land still opens and verifies, though today's bookkeeping gives other figures."""

import shutil

import pytest
from land_samples import FARMS, PADDIES, REDD, STAND, STRATA, changes, peat, stocks
from support import FIXTURES, tver, write_project

from methodologies.revisions import Rules
from tver_pipeline.build.engine import Engine
from tver_pipeline.ingest.input_files import ProjectFiles


def test_a_survey_of_two_days_that_it_took_for_two(tmp_path):
    shutil.copytree(FIXTURES / "format-1-land", workspace := tmp_path / "old")
    assert tver("export", "p1", "2023", "-w", workspace, "--out", tmp_path / "package").status == 0
    assert "Carbon stock by census" in (tmp_path / "package/report.html").read_text(encoding="utf-8")
    ran = tver("verify", tmp_path / "package")
    assert (ran.status, "holds the -18 credits that its release gave" in ran.err) == (0, True)


DRAINED = ("baseline,2021-01-01,S1,drainage,9,oil_palm,,2021-12-31,", "baseline,2022-01-01,S1,drainage,9,oil_palm,,,")
LATE = {
    "strata": f"{STRATA}|S1,100,2023-01-01,2023-01-01",
    "carbon_stocks": stocks("2020-12-31 S1 0", "2023-12-31 S1 3"),
}


@pytest.mark.parametrize(
    ("given", "symbol", "value"),
    [
        (STAND | LATE | changes("2021-12-31,40,S1,"), "net", 300),
        (REDD | {"carbon_stocks": stocks("2021-12-31 S1 10", "2023-12-31 S1 10")}, "AVOIDED", 60),
        (peat(*DRAINED, "baseline,2023-06-01,S1,fire,9,,0.9,,"), "days_drained_BL", 1095),
        (FARMS | {"fertilizer_logs": FARMS["fertilizer_logs"].rpartition("|")[0]}, "F_SN_BL", 4 * 0.46),
        (PADDIES, "A_wetter", 0),
    ],
)
def test_its_bookkeeping_can_be_repeated(tmp_path, given, symbol, value):
    then = Engine("p1", ProjectFiles.of(write_project(tmp_path, **given)), Rules(revision=1, lenient=True))
    results = [then.result(period).sole for period in then.project.periods]
    found = (each.vintages[0].evaluation.value(each.tree.equations[symbol]).sum() for each in results)
    assert sum(found) == pytest.approx(value)
