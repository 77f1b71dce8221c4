"""Each test of plausibility, on honest records that come close to it, and on records that cannot be right."""

from datetime import date, timedelta
from itertools import accumulate

import pytest
from samples import (
    BILLS,
    CHECKED,
    COMPOST,
    CROPS,
    DAYS,
    EVENTS,
    FIELD,
    FIELDS,
    FOREST,
    FUEL,
    GRID,
    LEAKS,
    MEASURED,
    METERS,
    PEAT,
    RICE,
    SWINE,
    THERMAL,
    TREES,
    WASTEWATER,
    WEIGHTED,
    chambers,
    daily,
    usual_days,
    yearly,
)
from support import findings_in, write_inputs, write_project

LOG = "meter_id,time,value"
YEAR = usual_days()
ONE = f"{METERS},capacity,technology,interval_minutes,rollover|G1,electricity_generated,kWh,"
TWO = f"{ONE}interval,,,,|G2,electricity_generated,kWh,interval,,,,"
IMPORT = f"{ONE}interval,,,,|C1,electricity_consumed,kWh,interval,,,,"
COUNTER = list(accumulate(YEAR, initial=5000))


def metered(values, meter="interval,,,,"):
    return GRID | {"meters": ONE + meter, "meter_logs": f"{LOG}|{daily('G1', values)}"}


def but(values, day, value):
    return [*values[:day], value, *values[day + 1 :]]


def hourly(at_night, nights):
    def value(day, hour):
        return 50 + day + hour if 8 <= hour <= 16 else at_night * (hour == 2 and day <= nights)

    rows = (f"G1,2024-01-{day:02} {hour:02}:00,{value(day, hour)}" for day in range(1, 9) for hour in range(24))
    return GRID | {"meters": ONE + "interval,,solar,60,", "meter_logs": "|".join([LOG, *rows])}


def two(other, name="G2", meters=TWO):
    return GRID | {"meters": meters, "meter_logs": f"{LOG}|{daily('G1', YEAR)}|{daily(name, other)}"}


def export_bills(*firsts):
    amounts = [*firsts, *range(9_000, 1_000, -700)][:12]
    rows = (f"G1,2024-{month:02}-01,{value}" for month, value in enumerate(amounts, 1))
    return GRID | {"meter_logs": "|".join([LOG, *rows])}


def import_bills(*firsts):
    amounts = [*firsts, *[20_000] * (12 - len(firsts))]
    rows = (f"C1,2024-{month:02}-01,{value}" for month, value in enumerate(amounts, 1))
    return GRID | {"meters": IMPORT, "meter_logs": "|".join([LOG, daily("G1", YEAR), *rows])}


def checked_in_a_gap(unit):
    meters = f"{METERS},checks|G1,electricity_generated,kWh,interval,|K1,electricity_generated,{unit},interval,G1"
    return GRID | {
        "meters": meters,
        "meter_logs": f"{LOG}|{daily('G1', YEAR[:335])}|{daily('K1', YEAR[335:], '2024-12-01')}",
    }


def resetting(values):
    meters = f"{METERS},stamp,resets|G1,electricity_generated,kWh,register,end,daily"
    return metered(values) | {"meters": meters}


def resetting_and_read_thrice_a_day(openings):
    rows = (
        f"G1,{date(2024, 1, 1) + timedelta(day)} {hour}:00,{opening + share * YEAR[day]}"
        for day, opening in enumerate(openings)
        for hour, share in (("05", 0), ("12", 0.5), ("22", 1))
    )
    return resetting([]) | {"meter_logs": "|".join([LOG, *rows])}


def credited_back(litres):
    invoices = boiler(TWELVE)["fuel_invoices"].replace("unit|", "unit,credits_invoice|").replace(",L", ",L,")
    return THERMAL | {"fuel_invoices": f"{invoices}|2024-09-01,C,diesel,-{litres},L,B6"}


def loads(*more):
    rows = (f"2024-06-{day:02},{5 + day % 3},food" for day in range(1, 29))
    return COMPOST | {"waste_logs": "|".join(["date,weight_t,waste_type", *rows, *more])}


def boiler(months, litres=300, before=4000):
    rows = (f"2024-{month:02}-15,B{month},diesel,{litres},L" for month in months)
    old = (f"2023-{month:02}-15,A{month},diesel,{before / 12},L" for month in range(1, 13))
    return THERMAL | {"fuel_invoices": "|".join([FUEL, *old, *rows])}


def stand(*trees, plots=("P1",), later=("P1",), area=10):
    listed = [*(f"2021-12-31,{plot},S1,1600" for plot in plots), *(f"2024-12-31,{plot},S1,1600" for plot in later)]
    usual = [f"{year}-12-31,P1,{n},general,{size + n},12" for year, size in ((2021, 6), (2024, 8)) for n in range(5)]
    return FOREST | {
        "strata": f"stratum,area_rai|S1,{area}",
        "carbon_stocks": None,
        "plots": "|".join(["census,plot,stratum,area_m2", *listed]),
        "trees": "|".join([TREES, *usual, *trees]),
    }


def fields(*more, **tables):
    return RICE | {"field_seasons": "|".join([FIELDS, FIELD, *more]), **tables}


def season(field, year, preseason="dry_under_180d"):
    row = FIELD.replace("F1,wet", f"{field},{year}").replace("2024", str(year))
    return row.removesuffix("dry_under_180d") + preseason


def with_second_chamber(days):
    first = chambers().replace("date,", "date,chamber,")
    for day in DAYS:
        first = first.replace(f"{day},", f"{day},1,")
    second = [row.replace(",1,", ",2,", 1) for row in first.split("|") if ",p0," in row and row.split(",")[4] in days]
    return MEASURED | {"chamber_samples": "|".join([first, *second])}


def flared(tonnes):
    return WASTEWATER | {
        "options": {"flare": "open"},
        "meters": WASTEWATER["meters"] + "|F1,methane_flared,t,interval",
        "meter_logs": f"{WASTEWATER['meter_logs']}|{yearly('F1', tonnes)}",
    }


def modelled(tonnes, project=0.1):
    rows = f"field_id,season,scenario,ch4_t,uncertainty_percent|F1,wet,baseline,{tonnes},5|F1,wet,project,{project},5"
    return RICE | {"options": {"approach": "model"}, "model_outputs": rows}


def pig_power(kWh):
    log = {"meters": ONE + "interval,,,,", "meter_logs": f"{BILLS}|{yearly('G1', kWh)}"}
    return SWINE | {"options": {"approach": "electricity"}} | log


def cleared(rai, carbon):
    return PEAT | {"peat_events": f"{EVENTS},biomass_tc_per_rai|baseline,2024-03-01,S1,clearing,{rai},,,,{carbon}"}


def surveyed(day):
    return COMPOST | {
        "waste_logs": "date,weight_t|2024-06-01,100",
        "waste_composition": f"date,waste_type,percent|{day},food,100",
    }


def fertilized(*fields):
    rows = (f"{field},wet,{case},urea,20" for field in fields for case in ("baseline", "project"))
    return "|".join(["field_id,season,scenario,type,kg_per_rai", *rows])


def pasted(count):
    rows = [f"2024-06-{day:02},{5 + day},food" for day in range(1, 9)]
    marked = [*(f"{row},first" for row in rows), *(f"{row},second" for row in rows[:count])]
    return COMPOST | {"waste_logs": "|".join(["date,weight_t,waste_type,export", *marked])}


F2, TWELVE = FIELD.replace("F1", "F2"), range(1, 13)
REDD = stand() | {"methodology": "redd", "crediting_period": {"start": "2022-01-01", "end": "2024-12-31"}}
WRAPPED = [value % 30_000 for value in COUNTER]
SEASONS = [1] * 240 + YEAR[240:]
WET = YEAR[:200] + [value * 18 for value in YEAR[200:300]] + YEAR[300:]
HUNDREDFOLD = YEAR[:200] + [value * 100 for value in YEAR[200:260]] + YEAR[260:]
TWO_UNITS = TWO.replace("G2,electricity_generated,kWh", "G2,electricity_generated,MWh")
# The severity and rule; honest records; and records that break it.
CASES = [
    ("error error-code", metered(but(usual_days(level=9990), 9, 9999)), metered(but(usual_days(level=900), 9, 9999))),
    ("error error-code", metered(but(YEAR, 9, 655)), metered(but(YEAR, 9, 655.35))),
    ("error impossibly-far-from-series", metered(but(YEAR, 9, 4000)), metered(but(YEAR, 9, 7000))),
    ("error impossibly-far-from-series", metered(SEASONS), metered(YEAR[:240] + [v * 1000 for v in YEAR[240:]])),
    ("error impossibly-far-from-series", loads("2024-05-31,170,food"), loads("2024-06-29,6000,food")),
    ("warning far-from-series", export_bills(), export_bills(610_000, 590_000, 600_000)),
    ("warning far-from-series", metered([4] * 240 + YEAR[240:]), metered(but(YEAR, 9, 4000))),
    ("warning far-from-series", two(but(YEAR[::-1], 9, 9000), "C1", IMPORT), two(but(YEAR[::-1], 9, 4000))),
    (
        "error impossibly-far-from-series",  # a register that stood for a week, and one that was replaced
        metered([*COUNTER[:100], *[COUNTER[99]] * 70, *COUNTER[170:]], "register,,,,"),
        metered([*COUNTER[:100], *(value + 50_000 for value in COUNTER[100:])], "register,,,,"),
    ),
    (
        "warning far-from-series",
        stand("2021-12-31,P1,9,general,130,40", "2024-12-31,P1,9,general,132,40"),
        stand("2024-12-31,P1,9,general,132,40"),
    ),
    ("warning far-from-series", fields(F2.replace(",10,", ",90,")), fields(F2.replace(",10,", ",900,"))),
    ("error register-slips", metered(WRAPPED, "register,,,,30000"), metered(but(COUNTER, 99, 0), "register,,,,100000")),
    ("warning far-from-series", metered(WET), metered(but(WET, 250, 30_000))),
    ("warning far-from-series", metered(YEAR[:346] + [v * 15 for v in YEAR[346:]]), metered(HUNDREDFOLD)),
    ("error impossibly-far-from-series", metered(SEASONS[::-1]), metered(YEAR[:90] + [v * 1000 for v in YEAR[90:]])),
    ("warning far-from-series", import_bills(200, 200, 200), import_bills(200)),
    (
        "error impossibly-far-from-series",
        checked_in_a_gap("kWh"),
        checked_in_a_gap("MWh"),
    ),
    ("error error-code", loads("2024-06-29,10,food"), loads("2024-06-29,9999,garden")),
    ("error month-total-beside-days", loads("2024-06-30,40,food"), loads("2024-06-30,168,food")),
    (
        "error register-never-resets",
        resetting_and_read_thrice_a_day([0] * 366),
        resetting_and_read_thrice_a_day(COUNTER[:366]),
    ),
    ("error register-never-resets", resetting(YEAR), resetting(COUNTER[:366])),
    (
        "error register-as-interval",
        metered(COUNTER[:12], "interval,900,,,"),
        metered([10**6 + v for v in COUNTER[:12]]),
    ),
    ("error twin-logs", two(YEAR[::-1], meters=TWO_UNITS), two([value / 1000 for value in YEAR], meters=TWO_UNITS)),
    (
        "warning stem-jumps",
        stand("2021-12-31,P1,9,general,20,12", "2024-12-31,P1,9,general,22,29"),
        stand("2021-12-31,P1,9,general,20,12", "2024-12-31,P1,9,general,22,31"),
    ),
    ("warning stem-too-slender", stand("2021-12-31,P1,9,liana,2,12"), stand("2021-12-31,P1,9,general,2,12")),
    ("warning invoices-skip-months", boiler(TWELVE), boiler(range(2, 13, 2), 600)),
    ("warning invoices-skip-months", credited_back(100), credited_back(300)),
    ("error register-as-interval", metered(YEAR), metered(COUNTER[:366])),
    (
        "warning register-as-interval",
        metered(COUNTER[:12], "interval,900,,,"),
        metered([v - 4500 for v in COUNTER[:12]]),
    ),
    ("error twin-logs", two([value + 1 for value in YEAR]), two([*YEAR[:31], *(value + 1 for value in YEAR[31:])])),
    ("error over-capacity", metered(YEAR, "interval,4.3,,,"), metered(YEAR, "interval,4.2,,,")),  # 122 kWh a day
    ("error solar-at-night", hourly(0.5, 8), hourly(30, 3)),
    ("warning solar-at-night", hourly(0, 0), hourly(30, 2)),
    (
        "warning meter-unusually-large",
        metered(usual_days(level=3_000_000), "interval,150000,,,"),
        metered(usual_days(level=3_000_000)),
    ),
    ("warning rows-repeated", pasted(2), pasted(6)),
    ("warning stem-changes-equation", stand(), stand("2021-12-31,P1,9,general,9,9", "2024-12-31,P1,9,rhizophora,9,9")),
    ("warning irregular-log", two(YEAR[::-1], "C1", IMPORT), two([v if v < 103 else None for v in YEAR], "C1", IMPORT)),
    ("warning invoices-skip-months", boiler(TWELVE), boiler([*range(1, 6), *range(7, 13)], 330)),
    ("warning invoices-skip-months", boiler(TWELVE), boiler(range(1, 12), 330)),
    ("error output-without-fuel", boiler(TWELVE), boiler([6], 0)),
    # 100 GJ are 2,746 L of diesel.
    ("error output-beyond-fuel", boiler(TWELVE, 160), boiler(TWELVE, 150)),
    ("warning output-near-fuel", boiler(TWELVE, 210), boiler(TWELVE, 205)),
    ("warning fuel-beyond-output", boiler(TWELVE, before=27_000), boiler(TWELVE, before=28_000)),
    (
        "error baseline-days-differ",
        boiler(TWELVE),
        boiler(TWELVE)
        | {"meters": f"{METERS},active_from|H1,heat_generated,GJ,interval,2023-04-01"}
        | {"meter_logs": f"{BILLS}|H1,2023-04-01,2023-12-31,75|{yearly('H1', 100)}"},
    ),
    ("error month-total-beside-days", loads("2024-06,40,garden"), loads("2024-06,170,food")),
    ("error plot-vanishes", stand(), stand(plots=("P1", "P2"))),
    (
        "warning plot-was-empty",
        stand("2024-12-31,P2,1,general,6,6", plots=("P1", "P2"), later=("P1", "P2")),
        stand("2024-12-31,P2,1,general,16,12", plots=("P1", "P2"), later=("P1", "P2")),
    ),
    ("warning chamber-vanishes", with_second_chamber(DAYS[5:6]), with_second_chamber(DAYS[:2])),
    (
        "warning field-vanishes",
        fields(season("F1", 2023), season("F2", 2023)),
        fields(season("F1", 2022), season("F2", 2022)),
    ),
    (
        "warning field-without-fertilizer",
        fields(F2, fertilizer_logs=fertilized("F1", "F2")),
        fields(F2, fertilizer_logs=fertilized("F1")),
    ),
    ("warning survey-too-old", surveyed("2021-06-01"), surveyed("2021-05-31")),
    (
        "warning check-meter-disagrees",
        CHECKED | {"meter_logs": f"{BILLS}|{yearly('G1', 100)}|{yearly('K1', 96_100)}"},
        CHECKED | {"meter_logs": f"{BILLS}|{yearly('G1', 100)}|{yearly('K1', 95_900)}"},
    ),
    ("warning methane-beyond-source", flared(2.4), flared(2.6)),  # 10 t of COD can give 2.5 t
    ("warning no-methane-destroyed", flared(1), flared(0)),
    ("warning methane-beyond-source", pig_power(1000), pig_power(100_000)),
    ("warning cod-mean-earns-more", WASTEWATER, WEIGHTED | {"options": {}}),
    ("error more-than-stands", REDD | {"parameters": {"ARC": 0.33}}, REDD | {"parameters": {"ARC": 0.34}}),
    ("error more-than-stands", cleared(60, 30), cleared(70, 30)),  # 2,000 tC stand
    ("error more-than-stands", cleared(2, 50), cleared(2, 70)),
    ("warning stratum-beyond-its-plots", stand(area=9000), stand(area=11_000)),
    # The default factor gives 10 rai 0.1952 t in 100 days.
    ("warning methane-beyond-default", modelled(1.9), modelled(2)),
    ("warning methane-below-default", modelled(0.2, 0.007), modelled(0.2, 0.006)),
    ("error methane-far-beyond-default", modelled(19), modelled(20)),
    (
        "warning preseason-contradicted",
        fields(season("F1", 2025, "dry_over_180d")),
        fields(season("F1", 2025, "dry_over_365d")),
    ),
    (
        "warning urea-not-typed",
        CROPS | {"fertilizer_logs": "date,type,amount_kg,formula|2024-05-01,synthetic,5,21-0-0"},
        CROPS | {"fertilizer_logs": "date,type,amount_kg,formula|2024-05-01,synthetic,5,46-0-0"},
    ),
    (
        "warning above-estimate",  # the net is 50 t
        GRID | {"estimate": {"value": 43.5, "source": "a test"}},
        GRID | {"estimate": {"by_year": {2023: 43.4, 2025: 99}, "source": "a test"}},
    ),
    (
        "warning threshold-loosened",
        boiler(TWELVE) | {"parameters": {"other_fuel_max": 0.01}},
        boiler(TWELVE) | {"parameters": {"other_fuel_max": 0.06}},
    ),
    (
        "error ids-differ-in-case",
        LEAKS | {"leak_surveys": LEAKS["leak_surveys"] + "|L2,baseline,2024-01-01,valve"},
        LEAKS | {"leak_surveys": LEAKS["leak_surveys"] + "|l1,baseline,2024-01-01,valve"},
    ),
]


@pytest.mark.parametrize(("expected", "honest", "wrong"), CASES, ids=[case[0].split()[1] for case in CASES])
def test_it_is_told_of_wrong_records_and_not_of_honest_ones(tmp_path, expected, honest, wrong):
    write_project(tmp_path / "honest", **honest)
    found = findings_in(tmp_path / "honest")
    assert not found.errors
    assert expected not in {f"{each.severity} {each.rule}" for each in found}
    write_project(tmp_path / "wrong", **wrong)
    assert expected in {f"{each.severity} {each.rule}" for each in findings_in(tmp_path / "wrong")}


@pytest.mark.parametrize(("expected", "_", "wrong"), [case for case in CASES if case[0].startswith("error")])
def test_confirming_lifts_each_error(tmp_path, expected, _, wrong):
    rule = expected.split()[1]
    folder = write_project(tmp_path, **wrong)
    errors = findings_in(tmp_path).errors
    places = {place[:2]: place for error in errors for place in error.places}.values()
    rows = ["file,row,action,column,was,reason,by"]
    for place in places:
        lines = (folder / place.file).read_text(encoding="utf-8").splitlines()
        column, was = (lines[number].split(",")[0] for number in (0, place.row - 1))
        rows.append(f"{place.file},{place.row},confirm,{column},{was},it is so,the engineer")
    write_project(tmp_path, **wrong, corrections="|".join(rows), confirmed={} if places else {rule: "it is so"})
    left = [each.rule for each in findings_in(tmp_path).errors]
    # The jump back from a confirmed wrap is a spike, on a row of its own.
    assert left == {"register-slips": ["impossibly-far-from-series"], "ids-differ-in-case": [rule]}.get(rule, [])


def test_an_outlier_is_told_with_the_credits_that_rest_on_it(tmp_path):
    write_project(tmp_path, **metered([100] * 9 + [4100] + [100] * 356))
    (told,) = (each for each in findings_in(tmp_path) if each.rule == "far-from-series")
    assert "2.0 tCO2e" in told.message  # 4,000 kWh at 0.5 t/MWh
    assert [(place.row, place.value) for place in told.places] == [(11, "4100, which is 41 times the usual")]


@pytest.mark.parametrize(("second", "errors"), [((6, 7, 8, 9), []), ((6, 5, 9, 9), ["rows-in-two-files"])])
def test_two_weighbridges_agree_on_a_day_and_two_exports_on_most(tmp_path, second, errors):
    def log(weights, export):
        rows = (f"2024-06-0{day},{weight},food,{export}" for day, weight in enumerate(weights, 1))
        return "|".join(["date,weight_t,waste_type,export", *rows])

    folder = write_project(tmp_path, **COMPOST | {"waste_logs": log((6, 5, 9, 4), "a")})
    write_inputs(folder, {"waste_logs/b.csv": log(second, "b")})
    assert [error.rule for error in findings_in(tmp_path).errors] == errors
