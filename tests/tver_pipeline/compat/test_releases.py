"""What an earlier release stored still opens, and a new release alone changes nothing."""

import importlib.metadata
import json
import shutil
from pathlib import Path

import pytest
from ledger_samples import shown
from support import FIXTURES, WORKED, build, edit, findings_in, stored, tver

from methodologies import revisions
from methodologies.revisions import REVISION, revision_for
from tver_pipeline.build import results, stored_parser
from tver_pipeline.build.engines import forget_engines

ROOF_CREDITS = {"2022": 87, "2023": 89, "2024": 87}
LOCKED_DIGESTS = {
    ("roofs", "2022"): "26f816e1e0e1078cb452c12f8833fb25ff8b98563e901d419fca34a86e2ea698",
    ("roofs", "2023"): "7fe4486b8ddda9e07361387f870cba1fd5f4b6aef33269272a50258f91d9eb90",
    ("parcels", "MP1"): "e4b50df2d8c815cf227f6c5d6041f1976e6bfa0deb5728b2b349d005c0f40a4e",
}
EXPORTED_DIGEST = "96e521d0be8d622900ff4652d85fc564ef570de15c72e42e4f634b4276810a11"
# The findings of each worked case, by the revision of the rules that gave them. Its figures are in expected.json.
WORKED_FINDINGS = FIXTURES / "worked-findings.json"


@pytest.fixture
def old(tmp_path):
    return Path(shutil.copytree(FIXTURES / "release-d34355a", tmp_path / "old"))


def test_a_warehouse_of_release_d34355a_shows_its_results(old):
    results = tver("results", "-w", old, "--json")
    assert results.credits == ROOF_CREDITS | {"MP1": 693}
    assert not any(shown(results, "out_of_date").values())
    assert tver("query", "-w", old, "--json", "select count(distinct source_row) n from corrections").json == [{"n": 3}]
    assert "meter_logs" in tver("explain", "roofs", "2024", "EG", "-w", old).out


def test_a_package_of_release_d34355a_verifies(old):
    assert tver("verify", old / "exports/roofs/2024", "--digest", EXPORTED_DIGEST).status == 0


def test_an_upgrade_is_no_drift_and_keeps_the_locked_digests(old):
    ran = tver("build", "-w", old, "--json")
    assert ran.status == 0
    assert "[drift]" not in ran.err
    assert ran.credits == ROOF_CREDITS | {"MP1": 693}
    assert json.loads((old / "warehouse/format.json").read_bytes()) == {"format": 3}
    for (project, period), digest in LOCKED_DIGESTS.items():
        assert tver("export", project, period, "-w", old).status == 0
        assert tver("verify", old / "exports" / project / period, "--digest", digest).status == 0


def test_an_edit_to_a_period_that_release_d34355a_locked_is_drift(old):
    edit(old / "projects/roofs/project.yaml", "value: 0.5", "value: 0.45")
    assert "roofs/2022 is locked" in tver("build", "-w", old).err


def test_a_new_version_number_rebuilds_nothing(solar, monkeypatch):
    build(solar)
    forget_engines()
    for module in (results, stored_parser):
        monkeypatch.setattr(module, "VERSION", "9.0.0")
    edit(solar / "projects/p1/project.yaml", "methodology:", "# so that every result is looked up again\nmethodology:")
    assert set(build(solar).values()) == {"unchanged"}


def test_a_build_records_its_release_its_revision_and_its_libraries(solar):
    build(solar)
    record = stored(solar, "2024").require().record
    assert record.release == importlib.metadata.version("tver-pipeline")
    assert record.revision == REVISION
    assert record.libraries["pandas"] == importlib.metadata.version("pandas")


def test_a_correction_to_one_table_leaves_the_revision_of_other_methodologies(monkeypatch):
    monkeypatch.setitem(revisions.CHANGES, "NEW", revisions.Change(REVISION + 1, "Invented.", ("trees",)))
    assert revision_for(frozenset({"trees", "plots"})) == REVISION + 1
    assert revision_for(frozenset({"meters"})) == REVISION


@pytest.mark.parametrize("case", WORKED)
def test_the_findings_of_a_worked_case_change_only_with_the_revision(case):
    """If this fails, add a Change to methodologies/revisions.py, and the new rules under its number in the fixture."""
    by_revision = json.loads(WORKED_FINDINGS.read_bytes())[case]
    expected = by_revision[str(max(int(number) for number in by_revision if int(number) <= REVISION))]
    assert sorted(finding.rule for finding in findings_in(FIXTURES / "worked" / case)) == expected
