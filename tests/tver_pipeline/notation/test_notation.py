"""Any value written in a supported way reads back, and any text at all gives a value or None."""

from datetime import date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tver_pipeline.notation.dates import THAI_MONTHS, THAI_MONTHS_SHORT, order_shown, read_date
from tver_pipeline.notation.numbers import read_number, read_rai

NEAR = range(2020, 2031)
THAI_DIGITS = str.maketrans("0123456789", "๐๑๒๓๔๕๖๗๘๙")
days = st.dates(date(2015, 1, 1), date(2035, 12, 31))
digits = st.sampled_from([{}, THAI_DIGITS])
DAY_FORMS = [
    "{y}-{m:02}-{d:02}", "{be}-{m:02}-{d:02}", "{y}/{m}/{d}", "{y}{m:02}{d:02}", "{d}/{m}/{y}", "{d:02}/{m:02}/{be}",
    "{d}.{m}.{y}", "{d}-{m}-{be}", "{d}/{m}/{yy:02}", "{d}/{m}/{bb:02}", "{d} {short} {be}", "{d} {short} {bb:02}",
    "{d}{short}{be}", "{d} {thai} {be}", "วันที่ {d} {thai} พ.ศ. {be}", "{d}-{english}-{y}", "{english} {d}, {y}",
]  # fmt: skip


def written(form, day):
    m, be = day.month, day.year + 543
    names = {"short": THAI_MONTHS_SHORT[m - 1], "thai": THAI_MONTHS[m - 1], "english": f"{day:%b}"}
    return form.format(y=day.year, yy=day.year % 100, be=be, bb=be % 100, m=m, d=day.day, **names)


@given(days, st.sampled_from(DAY_FORMS), digits)
def test_a_day_reads_back(day, form, digits):
    found = read_date(written(form, day).translate(digits), NEAR)
    assert (found.time.date(), found.precision) == (day, "day")


@given(
    days,
    st.sampled_from(DAY_FORMS),
    st.integers(0, 1440),
    st.sampled_from([" {:02}:{:02}", " {}.{:02}", " {:02}:{:02}:00", " {}.{:02} น."]),
)
def test_a_time_reads_back(day, form, minutes, clock):
    found = read_date(written(form, day) + clock.format(*divmod(minutes, 60)), NEAR)
    assert found.time == datetime(day.year, day.month, day.day) + timedelta(minutes=minutes)
    assert found.day.date() == day


@given(
    days,
    st.sampled_from(["{y}-{m:02}", "{m}/{be}", "{short} {be}", "{thai} {be}", "{short} {bb:02}", "{english}-{yy:02}"]),
)
def test_a_month_reads_back(day, form):
    found = read_date(written(form, day), NEAR)
    assert (found.time.date(), found.precision) == (day.replace(day=1), "month")


@pytest.mark.parametrize(
    ("text", "time"),
    [
        ("29/02/2567", "2024-02-29"),
        ("2024-06-15T20:00:00Z", "2024-06-16 03:00"),
        ("2024-06-15 08:00-05:30", "2024-06-15 20:30"),
        ("15/6/2024 12:30 AM", "2024-06-15 00:30"),
        ("45458", "2024-06-15"),
    ],
)
def test_particular_dates(text, time):
    assert read_date(text, NEAR).time == datetime.fromisoformat(time)


@pytest.mark.parametrize(
    "text", ["29/02/2566", "31/04/2024", "2024-06-15 24:01", "15-Jun", "2024", "15/13/2024", "1/1/2300"]
)
def test_what_is_no_date(text):
    assert read_date(text, NEAR) is None


@given(st.integers(-(10**12), 10**12), st.integers(0, 4), st.booleans(), st.booleans(), digits)
def test_a_number_reads_back(whole, places, grouped, decimal_comma, digits):
    text = f"{whole / 10**places:{',' * grouped}.{places}f}"
    text = text.translate(str.maketrans(",.", ".,")) if decimal_comma else text
    assert read_number(text.translate(digits), decimal_comma=decimal_comma) == whole / 10**places


@pytest.mark.parametrize("text", ["1,23", "0,123", "1.2.3", "nan", "inf", "1e999", "12 kg", "1_000", "#DIV/0!", "١٢"])
def test_what_is_no_number(text):
    assert read_number(text) is None


@given(
    st.integers(0, 99_999),
    st.integers(0, 3),
    st.integers(0, 99),
    st.sampled_from(["{}-{}-{}", "{:,} - {} - {:02}", "{} ไร่ {} งาน {} ตร.ว."]),
    digits,
)
def test_an_area_reads_back(rai, ngan, wa, form, digits):
    assert read_rai(form.format(rai, ngan, wa).translate(digits)) == pytest.approx(rai + ngan / 4 + wa / 400)


def test_a_rai_has_only_four_ngan():
    assert read_rai("12-4-0") is None


@given(st.text() | st.text("0123456789๑๒-/.,: +eTZมค.ไร่"))
def test_any_text_gives_a_value_or_none(text):
    found = read_date(text, NEAR)
    assert found is None or 1899 <= found.time.year <= 2200
    assert order_shown(text) in ("day", "month", None)
    for value in (read_number(text), read_number(text, decimal_comma=True), read_rai(text)):
        assert value is None or abs(value) < float("inf")
