import pytest
from support import SOLAR_CREDITS, build, edit, stages, stored, tver

from methodologies.messages.findings import DataError
from tver_pipeline.build.drafts import Draft

INVOICES = "projects/p1/inputs/fuel_invoices.csv"


def lock(workspace):
    return tver("lock", "p1", "2024", "-w", workspace, "--by", "A verifier", "--accept-warnings")


def test_a_period_with_warnings_is_locked_only_if_they_are_accepted(solar):
    build(solar)
    refused = tver("lock", "p1", "2024", "-w", solar)
    assert (refused.status, "--accept-warnings" in refused.err, stored(solar, "2024").lock()) == (1, True, None)


def test_a_lock_holds_until_it_is_lifted_with_a_reason(solar):
    build(solar)
    digest, locked = lock(solar).out.split()[-1], stored(solar, "2024").require().id
    assert "is locked" in lock(solar).err
    edit(solar / INVOICES, "2000", "3000")
    forced = tver("build", "-w", solar, "--force", "--json", "--period", "2024")
    assert (forced.credits, "drift" in forced.err) == ({"2024": 94}, True)
    assert digest in tver("export", "p1", "2024", "-w", solar).out

    assert tver("unlock", "p1", "2024", "-w", solar).status == 2
    assert tver("unlock", "p1", "2024", "-w", solar, "--reason", "An invoice was mistyped").status == 0
    assert "is not locked" in tver("unlock", "p1", "2024", "-w", solar, "--reason", "Again").err
    assert build(solar)["p1/2024"] == "built"
    events = tver("query", "-w", solar, "--json", "from locks").json
    assert [(event["action"], event["digest"], event["reason"]) for event in events] == [
        ("lock", digest, ""),
        ("unlock", digest, "An invoice was mistyped"),
    ]
    assert events[0]["by"] == "A verifier"
    assert tver("explain", "p1", "2024", "-w", solar, "--build", locked, "--json").json[0]["value"] == 94


def test_a_lock_records_the_digest_of_the_package_that_was_sent(solar):
    build(solar)
    sent = tver("export", "p1", "2024", "-w", solar, "--lang", "th").out
    assert lock(solar).out.split()[-1] in sent


def test_a_build_under_way_cannot_publish_over_a_lock(solar):
    build(solar)
    edit(solar / INVOICES, "2000", "3000")
    *steps, publish = stages(Draft.begin(stored(solar, "2024")))
    for step in steps:
        step()
    lock(solar)
    with pytest.raises(DataError, match="is locked"):
        publish()


def test_a_locked_periods_days_cannot_earn_again_under_another_name(solar):
    build(solar)
    lock(solar)
    edit(
        solar / "projects/p1/project.yaml",
        "yearly",
        "[{id: '2023', start: 2023-01-01, end: 2023-12-31}, {id: B, start: 2024-01-01, end: 2024-12-31}]",
    )
    assert build(solar)["p1/B"] == "failed"
    assert tver("results", "-w", solar, "--json").credits == SOLAR_CREDITS


def test_diff_names_the_rows_and_parameters_and_their_effect(solar):
    build(solar)
    assert "No row, parameter or setting" in tver("diff", "p1", "2024", "-w", solar).out
    edit(solar / INVOICES, "2000,L", "3000,L\n2024-06-01,A3,diesel,0,L")
    edit(solar / "projects/p1/project.yaml", "EF_EG:\n    value: 0.5", "EF_EG:\n    value: 0.4")
    said = tver("diff", "p1", "2024", "-w", solar).out
    assert "changed inputs/fuel_invoices.csv:3: quantity 2000 -> 3000" in said
    assert "added inputs/fuel_invoices.csv:4" in said
    assert "parameter EF_EG in 2024: 0.5 (a test) -> 0.4 (a test)" in said
    assert "credits: 94 -> 71 (-23)" in said
