"""Edits, re-cut periods and renames after a lock, as every command shows them."""

import json
import shutil

import pytest
from ledger_samples import forest, listed, lock, plant, shown
from support import FIXTURES, build, edit, rehash, stored, tver

from tver_pipeline import calculate_project

pytestmark = pytest.mark.slow
LEDGER = ("credits", "adjustment", "issuable", "owed")


def calc(workspace, *more):
    return tver("calc", "-w", workspace, "--json", *more)


def rename(workspace, old, new):
    (workspace / "projects" / old).rename(workspace / "projects" / new)


@pytest.fixture
def locked(tmp_path):
    """2021 is locked at 1,000 credits, and 2022 is built at 1,100."""
    plant(tmp_path, 1000, 1100)
    build(tmp_path)
    assert lock(tmp_path, "2021").status == 0
    return tmp_path


def test_every_view_shows_the_adjustment_with_no_new_build(locked):
    folder = plant(locked, 970, 1100)
    expected = {"2021": (1000, 0, 1000, 0), "2022": (1100, -30, 1070, 0)}
    for command in (["calc"], ["results"], ["query", "from period_results"], ["query", "from ledger"]):
        assert shown(tver(*command, "-w", locked, "--json"), *LEDGER) == expected
    assert shown(calc(locked, "--period", "2022"), "issuable") == {"2022": 1070}
    results = calculate_project(folder)
    assert results.periods[list(LEDGER)].to_numpy().tolist() == [list(each) for each in expected.values()]
    assert results.terms.query("symbol == 'net'").value.tolist() == [1000, 1100]
    assert "30 are to be paid back [locked-period-fell]" in tver("check", "-w", locked).err
    assert "Issuable: 1,070 of 1,100 credits" in tver("explain", "p1", "2022", "-w", locked).out


def test_a_package_holds_the_records_of_its_adjustment_and_it_is_paid_once(locked):
    plant(locked, 970, 1100, 1200)
    assert "[ledger-behind]" in tver("export", "p1", "2022", "-w", locked).err
    refused = lock(locked, "2022")
    assert (refused.status, "1,100 issuable, and today's ledger 1,070" in refused.err) == (1, True)
    assert build(locked) == {"p1/2021": "locked", "p1/2022": "built", "p1/2023": "built"}
    tver("export", "p1", "2022", "-w", locked)
    verified = tver("verify", package := locked / "exports/p1/2022")
    assert "Issuable: 1,070. Taken off: 30 for locked periods" in verified.out
    assert stored(locked, "2021").lock()["digest"] in verified.out
    assert "<b data-issuable>1,070</b>" in (package / "report.html").read_text(encoding="utf-8")
    assert lock(locked, "2022").status == 0
    assert shown(calc(locked), "adjustment") == {"2021": 0, "2022": -30, "2023": 0}
    plant(locked, 960, 1100, 1200)
    assert shown(calc(locked), "issuable") == {"2021": 1000, "2022": 1070, "2023": 1190}


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (lambda about: about["ledger"]["lines"][1].update(issuable=1100), "issuable is recomputed as 1070"),
        (lambda about: about["ledger"]["lines"][0].update(credits_now=1000), "credits_now is recomputed as 970"),
        (lambda about: about["ledger"]["lines"].pop(0), "lists other days"),
        (lambda about: about["ledger"]["lines"].pop(), "does not end with this period"),
        (lambda about: about.pop("ledger"), "has no ledger"),
        (lambda about: about["ledger"]["lines"][0].update(credits="many"), "is no package"),
    ],
)
def test_verify_draws_the_ledger_up_again(adjusted_package, tmp_path, change, told):
    package = shutil.copytree(adjusted_package, tmp_path / "package")
    manifest = json.loads((package / "datapackage.json").read_bytes())
    change(manifest["tver"])
    (package / "datapackage.json").write_text(json.dumps(manifest))
    ran = tver("verify", package)
    assert (ran.status, told in ran.err) == (1, True)


@pytest.fixture(scope="module")
def adjusted_package(tmp_path_factory):
    plant(workspace := tmp_path_factory.mktemp("ws"), 1000, 1100)
    build(workspace)
    lock(workspace, "2021")
    plant(workspace, 970, 1100)
    build(workspace)
    tver("export", "p1", "2022", "-w", workspace)
    return workspace / "exports/p1/2022"


def test_verify_reads_the_reports_issuable_and_says_where_other_code_differs(adjusted_package, tmp_path):
    package = shutil.copytree(adjusted_package, tmp_path / "package")
    edit(package / "inputs/meter_logs.csv", ",970", ",960")
    manifest = json.loads((package / "datapackage.json").read_bytes())
    manifest["tver"]["release"] = manifest["tver"]["exported_by"] = "another"
    manifest["tver"]["ledger"]["revision"] = 2
    (package / "datapackage.json").write_text(json.dumps(manifest))
    rehash(package)
    said = tver("verify", package)
    assert "finds 1,060 issuable in place of 1,070 [ledger-by-other-code]" in said.err
    assert "datapackage.json (the ledger's earlier lines)" in said.out
    edit(package / "report.html", "data-issuable>1,070", "data-issuable>1,100")
    rehash(package)
    assert "does not show the ledger's issuable" in tver("verify", package).err


def test_a_rise_a_debt_and_lost_records_are_each_told(locked):
    plant(locked, 1050, 1100)
    ran = calc(locked)
    assert (shown(ran, "credits_now", "issuable")["2021"], "[locked-period-rose]" in ran.err) == ((1050, 1000), True)
    plant(locked, 900, 60)
    ran = calc(locked)
    assert (shown(ran, *LEDGER)["2022"], "40 credits are owed" in ran.err) == ((60, -100, 0, 40), True)
    plant(locked, None, 1100)
    ran = calc(locked)
    assert (ran.status, shown(ran, "issuable")) == (0, {"2021": 1000, "2022": None})
    assert "[locked-period-unknown]" in ran.err
    build(locked)
    assert "[no-issuable]" in tver("lock", "p1", "2022", "-w", locked).err


def test_locking_an_earlier_period_leaves_the_digest_that_was_sent(tmp_path):
    plant(tmp_path, 1000, 1100)
    build(tmp_path)
    sent = tver("export", "p1", "2022", "-w", tmp_path).out
    lock(tmp_path, "2021")
    assert lock(tmp_path, "2022").out.split()[-1] in sent


def test_a_corrected_census_does_not_earn_its_growth_again(tmp_path):
    forest(tmp_path, 1000, 1200, 1300)
    build(tmp_path)
    lock(tmp_path, "2021")
    forest(tmp_path, 1000, 1150, 1300)
    assert shown(calc(tmp_path), "credits", "issuable") == {"2021": (200, 200), "2022": (150, 100)}


def test_a_renewed_crediting_period_is_no_fall(tmp_path):
    forest(tmp_path, 1000, 1200, 1300)
    build(tmp_path)
    lock(tmp_path, "2021")
    forest(tmp_path, 1000, 1200, 1300, crediting_period={"start": "2022-01-01", "end": "2022-12-31"})
    assert shown(calc(tmp_path), "issuable") == {"2021": 200, "2022": 100}


def test_unlisted_days_lose_by_vintage_and_a_stock_is_never_missing(tmp_path):
    """2021 gains 300, which offsets nothing, and 2022 loses 100. Neither year has an invoice."""
    fuel = "date,fuel,quantity,unit|2023-05-01,diesel,0,L"
    given = {"methodology": "large-forestation", "monitoring_periods": listed(2023), "fuel_invoices": fuel}
    forest(tmp_path, 1000, 1300, 1200, 1450, **given)
    ran = calc(tmp_path)
    assert shown(ran, "credits", "issuable") == {"2023": (250, 150)}
    assert all(told in ran.err for told in ("lose 100 credits", "their records are missing"))


def test_unlisted_days_with_no_records_are_told_and_owe_nothing(tmp_path):
    plant(tmp_path, None, 1100, monitoring_periods=listed(2022))
    ran = calc(tmp_path)
    assert (shown(ran, "issuable"), "their records are missing" in ran.err) == ({"2022": 1100}, True)
    build(tmp_path)
    edit(tmp_path / "projects/p1/inputs/meter_logs.csv", "value\n", "value\nG1,2021-01-01,2021-12-31,many\n")
    ran = tver("results", "-w", tmp_path, "--json")
    assert (shown(ran, "issuable"), "and cannot be calculated" in ran.err) == ({"2022": None}, True)


def test_a_build_of_days_since_locked_under_another_id_cannot_be_locked(tmp_path):
    plant(tmp_path, 1000, 1100, monitoring_periods=[{"id": "both", "start": "2021-01-01", "end": "2022-12-31"}])
    build(tmp_path)
    plant(tmp_path, 1000, 1100)
    build(tmp_path)
    lock(tmp_path, "2021")
    assert "since p1/2021 holds some of its days" in lock(tmp_path, "both").err
    plant(tmp_path, 1000, 1100, monitoring_periods=[{"id": "both", "start": "2021-01-01", "end": "2022-12-31"}])
    assert "[locked-days]" in calc(tmp_path).err


def test_a_renamed_project_goes_on_with_its_ledger(locked):
    rename(locked, "p1", "p2")
    plant(locked, 970, 1100, project="p2")
    ran = calc(locked)
    assert shown(ran, "adjustment", "issuable") == {"2021": (0, 0), "2022": (-30, 1070)}
    assert "locked under its earlier name" in ran.err
    build(locked)
    assert "since p1/2021 holds" in lock(locked, "2021", "p2").err
    rename(locked, "p2", "p3")
    plant(locked, 950, 1100, project="p3")
    build(locked)
    assert tver("query", "-w", locked, "--json", "select sum(issuable - owed) n from ledger").json == [{"n": 2050}]


@pytest.mark.parametrize(
    ("rival", "told"),
    [
        ({"MWh": (1000, 7, 8, 9)}, "with the same earning rows of meter_logs"),
        ({"MWh": (5, 6), "registration": "tver 12"}, "under the same registration tver 12"),
        ({"MWh": (1000, 1100), "meter": "G2"}, None),  # two values agree by chance
        ({"MWh": (999, 1100)}, None),  # the locked year's row is another
    ],
)
def test_another_project_cannot_lock_the_same_days(tmp_path, rival, told):
    plant(tmp_path, 1000, 1100, registration="TVER-12")
    build(tmp_path)
    lock(tmp_path, "2021")
    plant(tmp_path, *rival["MWh"], project="p2", **{key: rival[key] for key in rival.keys() - {"MWh"}})
    build(tmp_path)
    built, ran = tver("build", "-w", tmp_path), lock(tmp_path, "2021", "p2")
    assert (built.status, ran.status, "[days-held]" in built.err) == (0, bool(told), bool(told))
    assert not told or (told in ran.err and "p1/2021" in ran.err)


def test_a_lock_of_format_1_keeps_what_it_was_shown_as_issued(tmp_path):
    """Its 2022 was locked with 600 credits, of which 120 were issuable after the loss of 2021."""
    old = shutil.copytree(FIXTURES / "format-1-ledger", tmp_path / "old")
    digest = stored(old, "2022").lock()["digest"]
    expected = {"2021": 0, "2022": 120, "2023": 100}
    assert shown(tver("results", "-w", old, "--json"), "issuable") == shown(calc(old), "issuable") == expected
    forest(old, 1000, 520, 1100, 1220, monitoring_periods=listed(2022, 2023))
    build(old)
    assert json.loads((old / "warehouse/format.json").read_bytes()) == {"format": 3}
    assert shown(tver("results", "-w", old, "--json"), "adjustment", "issuable") == {
        "2022": (0, 120),
        "2023": (-20, 100),
    }
    assert digest in tver("export", "p1", "2022", "-w", old).out
    assert "Issuable: 120." in tver("verify", old / "exports/p1/2022", "--digest", digest).out
    tver("export", "p1", "2022", "-w", old, "--lang", "th")
    assert "Issuable: 120." in tver("verify", old / "exports/p1/2022").out


def test_moving_the_start_of_crediting_hides_no_loss_after_a_lock(tmp_path):
    forest(tmp_path, 1000, 1500, 900, 1200)
    build(tmp_path)
    lock(tmp_path, "2021")
    forest(tmp_path, 1000, 1500, 900, 1200, crediting_period={"start": "2023-01-01", "end": "2023-12-31"})
    assert shown(calc(tmp_path), "issuable", "owed") == {"2021": (500, 0), "2023": (0, 300)}


def test_a_log_is_the_same_in_another_unit(locked):
    plant(
        locked, 1_000_000, 7, project="p2", meters="meter_id,measures,unit,kind|G1,electricity_generated,kWh,interval"
    )
    build(locked)
    assert "since p1/2021 holds" in lock(locked, "2021", "p2").err


def test_new_dates_for_a_locked_id_and_a_second_folder_for_a_registration_are_told(locked):
    plant(locked, 1000, 1100, registration="7", monitoring_periods=[listed(2022)[0] | {"id": "2021"}])
    assert "[locked-period-moved]" in calc(locked).err
    plant(locked, 5, 6, project="p2", registration="7")
    build(locked)
    assert "[registration-twice]" in tver("lock", "p2", "2022", "-w", locked).err


def test_a_project_under_another_number_does_not_inherit_by_chance(tmp_path):
    forest(tmp_path, 1000, 1500, 1600, registration="1")
    build(tmp_path)
    lock(tmp_path, "2021")
    shutil.rmtree(tmp_path / "projects/p1")
    forest(tmp_path, 1000, 1500, 1600, project="p2", registration="2", strata="stratum,area_rai|S1,37")
    assert shown(calc(tmp_path), "issuable")["2022"] == 37
