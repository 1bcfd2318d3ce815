"""However a table was saved, each kind measures the same, or says why it cannot."""

import io
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from frictionlab.analysis.measuring import KINDS, Question
from frictionlab.solvers.core.errors import SettingError

every_kind = pytest.mark.parametrize("kind", KINDS)


@pytest.fixture(scope="module")
def clean(draw):
    firms = draw.firms(120).replace({"industry": {"1010": "0111"}})
    firms.loc[[3, 40], "capital"] = np.nan
    backlog = draw.backlog(16).drop(columns=["gdp", "investment"])
    backlog.loc[15, "shipments"] = np.nan
    survey = draw.survey(120).astype(float)
    survey["wmedian"] = (survey["wmedian"] * 300).round(1)
    tables = {"firms": firms, "survey": survey, "backlog": backlog}
    return {kind: table.assign(place="Café São Tomé") for kind, table in tables.items()}


def values(measurement):
    figures = {key: figure.value for key, figure in measurement.figures.items()}
    return figures | {"read": measurement.rows.read, "used": measurement.rows.used}


def spelt(table, thousands, decimal):
    marks = str.maketrans({",": thousands, ".": decimal})
    numbers = table.select_dtypes("number").map(lambda x: f"{x:,}".translate(marks), "ignore")
    return table.assign(**numbers)


def untidy(table, missing):
    """Add a title, empty rows, a footnote and loud headings, and put the newest row first."""
    rows = table[::-1].astype(object).fillna(missing).to_numpy().tolist()
    header = [f" {name.replace('_', ' ').title()} " for name in table]
    top = [["Table 3: employment, by date"], [], header, *rows[:5], [], *rows[5:]]
    return grid([*top, [], ["Source: our office, 2024"], ["All figures are provisional"]])


def grid(rows):
    return pd.DataFrame([dict(enumerate(row)) for row in rows], dtype=object)


def excel(*sheets, header=True):
    buffer = io.BytesIO()
    with pd.ExcelWriter(buffer, engine="openpyxl") as book:
        for number, sheet in enumerate(sheets, 1):
            sheet.to_excel(book, sheet_name=f"Sheet {number}", index=False, header=header)
    return buffer.getvalue()


def stata(table, **options):
    buffer = io.BytesIO()
    table.to_stata(buffer, write_index=False, **options)
    return buffer.getvalue()


def zipped(table):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("README.txt", "About these data")
        archive.writestr("data.csv", table.to_csv(index=False))
    return buffer.getvalue()


def csv(table, **options):
    return table.to_csv(index=False, **options)


SAVES = {
    **{
        encoding: lambda t, encoding=encoding: csv(t).encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    },
    "semicolons": lambda t: csv(t, sep=";", decimal=",", lineterminator="\r\n"),
    "Excel's Unicode text": lambda t: csv(t, sep="\t").encode("utf-16"),
    "old Mac line ends": lambda t: csv(t, lineterminator="\r"),
    "1,234.5": lambda t: csv(spelt(t, ",", ".")),
    "1.234,5": lambda t: csv(spelt(t, ".", ","), sep=";"),
    "1 234,5": lambda t: csv(spelt(t, "\u00a0", ","), sep="\t").encode("cp1252"),
    "1?234,5": lambda t: csv(spelt(t, "\u202f", ","), sep=";").encode("cp1252", "replace"),
    "1'234.5": lambda t: csv(spelt(t, "'", "."), sep=";"),
    **{
        f"untidy, {missing}": lambda t, missing=missing: csv(untidy(t, missing), header=False)
        for missing in ("NA", ".", "..")
    },
    "ragged notes": lambda t: f"sep=;\nOur data, 2024\n\n{csv(t, sep=';')}\nRevised; not final\n",
    "a row of units": lambda t: csv(t).replace(
        "\n", "\n" + "(units)," * (t.shape[1] - 1) + "\n", 1
    ),
    "Excel": excel,
    "untidy Excel": lambda t: excel(pd.DataFrame(["Read me"]), untidy(t, ".."), header=False),
    "Excel with numbers as text": lambda t: excel(spelt(t, ".", ",")),
    "old Stata": lambda t: stata(t, version=114),
    "Stata in single precision": lambda t: stata(
        t.astype(dict.fromkeys(t.select_dtypes(float), "float32")), version=118
    ),
    "zip": zipped,
}


@pytest.fixture(scope="module")
def of_clean(clean, measured):
    return {kind: values(measured(kind, table)) for kind, table in clean.items()}


@every_kind
@pytest.mark.parametrize("save", SAVES)
def test_a_file_measures_the_same_however_it_is_saved(kind, save, clean, of_clean, measured):
    # Only the order of a sum may differ.
    found = values(measured(kind, SAVES[save](clean[kind])))
    assert found == pytest.approx(of_clean[kind], rel=1e-9)


@every_kind
def test_an_old_excel_workbook(kind, draw, measured):
    """LibreOffice saved these generated tables as .xls, a sheet for each."""
    table = {"firms": draw.firms(40), "survey": draw.survey(40), "backlog": draw.backlog(16)}[kind]
    saved = Path(__file__).with_name("generated.xls").read_bytes()
    assert values(measured(kind, saved)) == pytest.approx(values(measured(kind, table)), rel=1e-9)


@pytest.mark.parametrize(
    "save",
    [
        lambda rows: csv(rows, sep=";", header=False).replace(".", ",").encode("cp1252"),
        lambda rows: excel(rows, header=False),
    ],
)
def test_a_census_from_a_french_excel(save, clean, measured):
    firms = clean["firms"].drop(columns="place")
    header = ["Identifiant", "Code NAF", "Valeur ajoutée (k€)", "Immobilisations", "Effectif"]
    total = ["Ensemble", "", *firms.iloc[:, 2:].sum()]
    rows = firms.astype(object).fillna("nc").to_numpy().tolist()
    found = measured("firms", save(grid([["Recensement 2023"], [], header, total, *rows])))
    assert list(found.columns.values()) == [*header[2:], header[1], header[0]]
    assert values(found) == pytest.approx(values(measured("firms", firms)), rel=1e-9)


@pytest.fixture(scope="module")
def monthly():
    dates = pd.date_range("1998-01-01", periods=30, freq="MS")
    return pd.DataFrame({"date": dates, "backlog": 600.0 + np.arange(30) ** 2, "shipments": 100})


@pytest.mark.parametrize(
    "spelling",
    [
        "%d/%m/%Y",
        "%m/%d/%Y",
        "%d.%m.%y",
        "%Y-%m",
        "%YM%m",
        "%Y%m",
        "%Y%m%d",
        "%m/%Y",
        "%b-%y",
        "%B %Y",
        "%d%b%Y",
        "%B %d, %Y",
        "%Y %b",
        "%Y-%m-%dT00:00:00Z",
        "%m/%d/%Y 12:00 AM",
    ],
)
def test_dates_in_the_usual_spellings(spelling, monthly, measured):
    found = measured("backlog", monthly.assign(date=monthly["date"].dt.strftime(spelling)))
    assert found.charts == measured("backlog", monthly).charts


def test_dates_as_spreadsheets_and_stata_keep_them(monthly, measured):
    serials = monthly.assign(date=(monthly["date"] - pd.Timestamp("1899-12-30")).dt.days)
    ends = monthly.assign(date=monthly["date"] + pd.offsets.MonthEnd())
    for saved in (excel(monthly), stata(monthly, convert_dates={"date": "tm"}), serials, ends):
        assert measured("backlog", saved).charts == measured("backlog", monthly).charts


@pytest.mark.parametrize(
    "spelling", ["{y}Q{q}", "{y}-q{q}", "Q{q} {y}", "{y} T{q}", "{q}e trimestre {y}"]
)
def test_quarters(spelling, clean, measured):
    dates = [spelling.format(y=1995 + i // 4, q=i % 4 + 1) for i in range(16)]
    found = measured("backlog", clean["backlog"].assign(date=dates))
    assert found.charts == measured("backlog", clean["backlog"]).charts


def test_dates_that_fit_both_orders_are_asked_about(measured):
    text = "date,backlog,shipments\n01/02/2020,6,1\n02/03/2020,6,1\n03/04/2020,6,1\n"
    with pytest.raises(Question) as asked:
        measured("backlog", text)
    assert asked.value.setting == "date_order"
    assert "2020-04" in measured("backlog", text, date_order="day-first").summary
    assert "2020-03" in measured("backlog", text, date_order="month-first").summary


@pytest.mark.parametrize(
    ("text", "as_point", "as_comma"),
    [
        ('days,id\n"1,234",1\n"1,236",2\n', 1235, 1.235),
        ("days;id\n1.234;1\n1.236;2\n", 1.235, 1235),
    ],
)
def test_an_ambiguous_mark_is_asked_about(text, as_point, as_comma, measured):
    with pytest.raises(Question, match="decimals or thousands") as asked:
        measured("survey", text)
    assert (asked.value.setting, asked.value.choices) == ("decimal", ["point", "comma"])
    for mark, mean in (("point", as_point), ("comma", as_comma)):
        found = measured("survey", text, decimal=mark)
        assert found.figures["mean_delay_days"].value == pytest.approx(mean)


def test_one_column_settles_anothers_mark(measured):
    found = measured("survey", "days;weight\n1,234;1,5\n1,236;1,5\n")
    assert found.figures["mean_delay_days"].value == pytest.approx(1.235)


@every_kind
def test_a_missing_column_is_named_and_can_be_mapped(kind, clean, measured):
    role = [role for role in KINDS[kind].roles if role.required][-1]
    expected = measured(kind, clean[kind])
    renamed = clean[kind].rename(columns={expected.columns[role.name]: "Größe"})
    with pytest.raises(Question, match=role.label) as asked:
        measured(kind, renamed)
    assert (asked.value.roles, asked.value.choices) == ([role.name], list(renamed))
    assert values(measured(kind, renamed, **{asked.value.setting: "Größe"})) == values(expected)


def test_rival_columns_and_sheets_are_asked_about(measured):
    with pytest.raises(Question) as asked:
        measured("survey", "days,days\n1,5\n3,7\n")
    assert asked.value.choices == ["days", "days (2)"]
    book = excel(*(pd.DataFrame({"days": [days], "id": 1}) for days in (4, 9)))
    with pytest.raises(Question) as asked:
        measured("survey", book)
    assert asked.value.choices == ["Sheet 1", "Sheet 2"]
    assert measured("survey", book, sheet="Sheet 2").figures["mean_delay_days"].value == 9


def test_statas_labels_decide_what_a_code_means(measured):
    table = pd.DataFrame({"d13": [1, 2, 2], "d14": [np.nan, 1, 9]})
    labels = {"d13": {1: "No", 2: "Yes"}, "d14": {1: "One day or less"}}
    found = measured("survey", stata(table, value_labels=labels))
    assert found.figures["mean_delay_days"].value == 5


def test_a_stray_word_is_missing_and_its_row_is_named(measured):
    found = measured("survey", excel(grid([[], ["days"], [4], ["ask"], [8]]), header=False))
    assert found.figures["mean_delay_days"].value == 6
    assert "first in row 4" in found.warnings[0]


@pytest.mark.parametrize(
    ("contents", "cause"),
    [
        (b"", "empty"),
        (b"days,id\n", "no rows"),
        (b"1,2\n3,4\n", "No row of column names"),
        (b"days;id\n1.5;1\n2,5;2\n", "decimal point in row 2 and a decimal comma in row 3"),
        (b"days,id\n5,1\n1,234,2\n", "Row 3 has 3 cells"),
        (b'days,id\n5,"a\n6,b\n7,c\n', "Line 2 has a quotation mark"),
        (b"days,id\n5-9,1\n10-14,2\n", "not numbers"),
        (b"days,name\n5,\x81\n", "Which encoding"),
        (b"%PDF-1.7\n", "not a table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b"<stata_dta><header>", "damaged"),
    ],
)
def test_a_bad_file_is_refused_in_one_line_that_names_the_cause(contents, cause, measured):
    with pytest.raises(SettingError, match=cause) as refused:
        measured("survey", contents)
    assert "\n" not in str(refused.value)
