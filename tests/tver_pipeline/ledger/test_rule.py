"""The ledger's rule on lines alone. Each line is a year, in order."""

import pytest

from tver_pipeline.ledger.rule import Line, balanced, why_issuable_differs


def years(*lines):
    days = ((f"{year}-01-01", f"{year}-12-31") for year in range(2001, 2020))
    return balanced(
        Line(kind, "p", start[:4], start, end, credits, **more)
        for (kind, credits, more), (start, end) in zip(lines, days, strict=False)
    )


def period(credits, buffer_share=None):
    return "period", credits, {"buffer_share": buffer_share}


def locked(credits, now, **more):
    return "locked", credits, {"credits_now": now, "issuable": credits, **more}


@pytest.mark.parametrize(
    ("lines", "issuable", "owed"),
    [
        ([period(c, 0.1) for c in (100, -30, 20, 25)], [90, 0, 0, 13], 0),
        ([period(100), period(None), period(25)], [100, None, None], None),
        ([period(100), period(-30)], [100, 0], 30),
        ([locked(100, 70), period(20), period(50, 0.1)], [100, 0, 36], 0),
        ([period(50), locked(100, 70)], [50, 100], 30),  # only a later period pays
        ([locked(100, 70), locked(100, 150), period(50)], [100, 100, 20], 0),  # a rise offsets nothing
        ([locked(100, 60, repaid=30), period(50)], [100, 40], 0),
        ([locked(100, None), period(50)], [100, None], None),
        ([period(-80), locked(100, 100, issuable=70), period(50)], [0, 70, 0], 0),  # the loss grew from 30
        ([locked(10, 10, issuable=0, deficit_carried=20), period(50)], [0, 30], 0),  # the loss itself is gone
        ([period(-30), locked(100, 100, issuable=None), period(50)], [0, None, 20], 0),
        ([("unlisted", -30, {}), period(50)], [0, 20], 0),
    ],
)
def test_what_is_issuable_and_owed(lines, issuable, owed):
    ledger = years(*lines)
    assert ([line.issuable for line in ledger.lines], ledger.owed) == (issuable, owed)


def test_an_adjustment_stands_on_one_period_and_its_reasons_add_up():
    *_, pays, after = years(period(-5), locked(100, 70), period(100, 0.2), period(9)).lines
    assert (pays.adjustment, pays.repays, after.adjustment) == (-30, {"p/2002": 30}, 0)
    assert why_issuable_differs(pays) == (
        "Taken off: 30 for locked periods that now earn less, 5 for earlier deficits, 13 for the buffer."
    )
    assert (pays.issuable, why_issuable_differs(after)) == (52, "")
