import io
import zipfile

import numpy as np
import pandas as pd
import pytest

from frictionlab.analysis.measuring import var, waits, with_model
from frictionlab.analysis.reading.table import Table
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.registry import solve
from frictionlab.solvers.time_to_build.parameters import Parameters
from frictionlab.solvers.time_to_build.responses import unit_response

MONTHS = pd.date_range("2001-01-01", periods=48, freq="MS")
M3 = pd.DataFrame(
    {"ANDEUO": 6000 + 9 * np.arange(48), "ANDEVS": 1000 + np.arange(48) % 5}, MONTHS
).rename_axis("observation_date")


def value(measurement, key):
    return measurement.figures[key].value


def test_both_measures_worked_by_hand(measured):
    text = "date,unfilled_orders,shipments\n2020Q1,25,9\n2020Q2,30,10\n2020Q3,90,30\n2020Q4,1,20\n"
    ratio, clearing = measured("backlog", text).charts["wait"].lines
    assert ratio.values == pytest.approx([3 * 25 / 10, 3 * 30 / 30, 3 * 90 / 20])
    assert clearing.values == pytest.approx([3 * (1 + 15 / 30), 3, None])
    opening = measured("backlog", text, stocks="opening").charts["wait"].lines[0]
    assert opening.values[0] == pytest.approx(3 * 25 / 9)


def test_a_known_wait_and_cycle_are_recovered_through_a_season(measured):
    month = np.arange(601)
    cycle = 0.1 * np.sin(2 * np.pi * month / 60)
    season = 0.1 * np.cos(2 * np.pi * month / 12)
    shipments = 100 * 1.002**month
    opening = 7 * shipments * np.exp(cycle + season)
    dates = pd.date_range("1970-01-01", periods=600, freq="MS")
    book = pd.DataFrame({"date": dates, "backlog": opening[1:], "shipments": shipments[:-1]})
    found = measured("backlog", book)
    assert value(found, "mean_months") == pytest.approx(7 * np.i0(0.1) ** 2, abs=0.01)
    assert value(found, "cycle_sd") == pytest.approx(0.1 / np.sqrt(2), abs=0.002)
    assert value(found, "cycle_autocorrelation") == pytest.approx(np.cos(np.pi / 10), abs=0.005)
    assert value(measured("backlog", book, seasonal="adjusted"), "cycle_sd") > 0.09


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda m3: m3.drop(MONTHS[14]), "gap: 2002-03"),
        (lambda m3: m3.assign(ANDEVS=m3["ANDEVS"].drop(MONTHS[14])), "gap: 2002-03"),
        (lambda m3: m3.replace(6009, 0), "positive, and in 2001-02"),
        (lambda m3: pd.concat([m3, m3[-1:]]), "Row 50 repeats a month"),
        (lambda m3: m3[::12], "12 months apart"),
        (lambda m3: m3.assign(ANDEVS=m3["ANDEVS"][::3]), "1 and 3 months apart"),
    ],
)
def test_a_broken_order_book_is_refused(spoil, cause, measured):
    with pytest.raises(SettingError, match=cause):
        measured("backlog", spoil(M3).to_csv())


def test_the_pair_with_aircraft_is_preferred_and_pairs_are_not_mixed(measured):
    every = M3.assign(UNXAUO=2000, UNXAVS=1000, ANXAUO=1).to_csv()
    assert measured("backlog", every).columns["shipments"] == "ANDEVS"
    found = measured("backlog", every, column_unfilled_orders="UNXAUO")
    assert (found.columns["shipments"], value(found, "mean_months")) == ("UNXAVS", 2)
    assert found.settings == {}
    assert "outside the model's range" in found.warnings[-1]


def workbook(sheets):
    buffer = io.BytesIO()
    with pd.ExcelWriter(buffer, engine="openpyxl") as book:
        for name, rows in sheets.items():
            pd.DataFrame(rows).to_excel(book, sheet_name=name, index=False, header=False)
    return buffer.getvalue()


def fred_zip():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("README.txt", "Series ID: ANDEUO")
        archive.writestr("monthly,_end_of_period.csv", M3[["ANDEUO"]].to_csv())
        archive.writestr("monthly.csv", M3[["ANDEVS"]].to_csv())
    return [buffer.getvalue()]


def fred_workbook():
    notes = [["FRED Graph Observations", "", ""], *([name, "Its title", "Updated"] for name in M3)]
    sheets = {name: [["observation_date", name], *M3[name].items()] for name in M3}
    return [workbook({"README": notes, **sheets})]


def census_workbooks():
    def rows(series, values):
        return [[series, 2001 + i, *year] for i, year in enumerate(np.reshape(values, (4, 12)))]

    return [workbook({"m3": rows(f"AMTM{s[4:]}", [1] * 48) + rows(s, M3[s])}) for s in M3]


def census_reports():
    return [
        "U.S. Census Bureau\nSource: Manufacturers' Shipments, Inventories, and Orders\n"
        f"Nondefense Capital Goods: U.S. Total\nSeasonally Adjusted {title} [Millions of Dollars]\n"
        "Period: 2001 to 2005\n\nPeriod,Value\n"
        + M3[series].to_csv(header=False, date_format="%b-%Y")
        + "Jan-2005,NA\n"
        for series, title in (("ANDEUO", "Unfilled Orders"), ("ANDEVS", "Value of Shipments"))
    ]


def census_data_set():
    lines = ["CATEGORIES", "cat_idx,cat_code,cat_desc,cat_indent", "1,MTM,All,0", "2,NDE,Capital,1"]
    lines += ["", "DATA TYPES", "dt_idx,dt_code,dt_desc,dt_unit", "1,UO,Orders,M", "2,VS,Sent,M"]
    lines += [
        "",
        "TIME PERIODS",
        "per_idx,per_name",
        *(f"{i},{m:%b-%Y}" for i, m in enumerate(MONTHS)),
    ]
    lines += ["", "DATA", "per_idx,cat_idx,dt_idx,et_idx,geo_idx,is_adj,val"]
    for i, (orders, shipments) in enumerate(M3.to_numpy()):
        lines += [f"{i},2,1,0,1,1,{orders}", f"{i},2,2,0,1,1,{shipments}"]
        lines += [f"{i},1,1,0,1,1,7", f"{i},2,1,0,1,0,7"]
    return ["\n".join(lines)]


@pytest.mark.parametrize(
    "download",
    [
        lambda: [M3[[name]].rename_axis("DATE").to_csv() for name in M3],
        fred_zip,
        fred_workbook,
        census_workbooks,
        census_reports,
        census_data_set,
    ],
)
def test_downloads_are_read_as_they_come(download, measured):
    found = measured("backlog", *download())
    assert found.figures == measured("backlog", M3.to_csv()).figures
    assert found.columns["unfilled_orders"] == "ANDEUO"


def test_the_var_recovers_known_responses(draw, measured):
    responses = measured("backlog", draw.backlog(800)).history.responses
    wait = 4 * 0.9 ** np.arange(21)
    for role, true in (("wait", wait), ("gdp", -0.05 * wait), ("investment", -0.3 * wait)):
        response = responses[role]
        error = (np.array(response.high) - response.low) / 2 / 1.645
        assert np.all(np.abs(response.values - true) < 3 * error)
        assert error[0] < 0.1 * abs(true[0])


def test_the_bands_match_the_spread_of_repeated_samples():
    random = np.random.default_rng(0)
    estimates, errors = [], []
    for _ in range(60):
        shocks = random.normal(0, 0.01, (200, 2)) @ [[1, -0.5], [0, 1]]
        logs = pd.DataFrame(shocks).ewm(alpha=0.3, adjust=False).mean()
        macro = pd.DataFrame({"gdp": np.exp(logs[1].to_numpy())}, 3 * logs.index)
        gdp = var.estimate(logs[0], macro, Table("", [], macro, [], ""))["gdp"]
        estimates.append(gdp.values[:5])
        errors.append(np.subtract(gdp.high, gdp.low)[:5] / 2 / 1.645)
    # Sixty samples give a standard deviation to within 9%; this allows three times that.
    assert np.mean(errors, axis=0) == pytest.approx(np.std(estimates, axis=0), rel=0.27)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda book: book[:30], "needs 38 quarters"),
        (lambda book: book.assign(gdp=100), "constant"),
        (lambda book: book.assign(gdp=book["gdp"].diff()), "positive levels"),
        (lambda book: book.assign(gdp=book["gdp"].drop(50)), "gap in 2007 Q3"),
    ],
)
def test_the_wait_is_measured_even_when_the_var_cannot_be(spoil, cause, draw, measured):
    found = measured("backlog", spoil(draw.backlog()))
    assert found.history.responses == {}
    assert cause in found.warnings[0]


def test_the_account_matches_the_models_untruncated_response(draw, measured):
    found = measured("backlog", draw.backlog())
    done = with_model(found, solve(found.model, **found.scenario))
    unit = 100 * unit_response(Parameters(), 0.97).output
    rate, gdp = 0, np.zeros(len(found.history.cycle))
    for t, gap in enumerate(found.history.cycle):
        gdp[t:] += (-gap - 0.97 * rate) * unit[: len(gdp) - t]
        rate = -gap
    # A tenth of the last digit shown. Cutting the response at quarter 60 errs by far more.
    expected = waits.detrended(gdp)[4:]
    assert done.charts["account"].lines[0].values == pytest.approx(expected, abs=1e-3)
    assert value(done, "gdp_trough_pct") == pytest.approx(expected.min(), abs=1e-3)
    shock = found.history.responses["wait"].values[0] / 100
    assert done.charts["var_gdp"].lines[1].values == pytest.approx(-shock * unit[:21])
    refitted = measured("backlog", draw.backlog(), model_wait="measured")
    assert refitted.scenario == found.scenario | found.settings
