import pytest

from frictionlab.analysis.measuring import Question
from frictionlab.solvers.core.errors import SettingError

BY_HAND = """idstd,d12b,d13,d14,l1,wweak,wmedian
1,0,,,10,1,4
2,40,2,-7,20,1,2
3,100,1,10,100,1,3
4,5,1,30,-9,1,1
5,50,1,-9,50,1,2
6,-9,-9,,70,1,5
7,20,1,99,10,1,
"""


def values(measurement):
    return {key: figure.value for key, figure in measurement.figures.items()}


def test_an_enterprise_survey_worked_by_hand(measured):
    found = measured("survey", BY_HAND)
    assert values(found) == pytest.approx(
        {
            "mean_delay_days": (3 * 10 + 30) / 4,
            "median_delay_days": 10,
            "p90_delay_days": 30,
            "delay_answers": 2,
            **{f"type{j}_firms_pct": 100 * n / 12 for j, n in ((1, 4), (2, 2), (3, 6))},
            **{f"type{j}_jobs_pct": 100 * n / 480 for j, n in ((1, 40), (2, 40), (3, 400))},
        }
    )
    assert found.columns["weight"] == "wmedian"
    assert (found.rows.read, found.rows.used, len(found.rows.dropped)) == (7, 5, 2)
    assert found.charts["delays"].bars[0].values == [0, 0, 75, 0, 25, 0, 0, 0]
    unweighted = measured("survey", BY_HAND, column_weight="none")
    assert values(unweighted)["mean_delay_days"] == pytest.approx(139 / 3)


def test_known_values_are_recovered(draw, measured):
    found = measured("survey", draw.survey(20_000, mean_days=12))
    # About three standard errors.
    assert found.settings["baseline_delay_days"] == pytest.approx(12, abs=0.6)
    jobs = 0.5 * 23 + 0.25 * 28 + 0.25 * 85
    for name, share in (
        ("type2_firms", 25),
        ("type3_firms", 25),
        ("type2_jobs", 25 * 28 / jobs),
        ("type3_jobs", 25 * 85 / jobs),
    ):
        assert found.settings[f"baseline_{name}_pct"] == pytest.approx(share, abs=1.5)


@pytest.mark.parametrize(("yes", "no"), [("Yes", "no"), (1, 0), (1, 2), (True, False)])
def test_yes_and_no_in_any_coding(yes, no, draw, measured):
    survey = draw.survey()
    worded = survey.assign(
        d12b=[yes if share else no for share in survey["d12b"]],
        d13=survey["d13"].astype(object).map({1: yes, 2: no}),
        d14=survey["d14"].astype(object).replace(-9, "Don't know (spontaneous)"),
    ).rename(columns={"d12b": "Uses foreign inputs", "d13": "Imports directly"})
    assert measured("survey", worded).figures == measured("survey", survey).figures


def test_the_domestic_share_stands_in_for_the_foreign(draw, measured):
    survey = draw.survey()
    domestic = survey.assign(d12a=100 - survey["d12b"]).drop(columns="d12b")
    assert measured("survey", domestic).figures == measured("survey", survey).figures


@pytest.mark.parametrize(
    ("absent", "shares"),
    [
        (["l1"], ["type1_firms_pct", "type2_firms_pct", "type3_firms_pct"]),
        (["d13"], ["type1_firms_pct", "type1_jobs_pct"]),
        (["d12b", "d13"], []),
    ],
)
def test_shares_are_given_where_the_columns_allow(absent, shares, draw, measured):
    whole = values(measured("survey", draw.survey()))
    part = values(measured("survey", draw.survey().drop(columns=absent)))
    assert [key for key in part if key.startswith("type")] == shares
    assert part == pytest.approx({key: whole[key] for key in part})


def test_a_zero_from_a_firm_that_does_not_import_is_no_delay(measured):
    found = measured("survey", "imports_directly,days\nno,0\nyes,0\nyes,8\n")
    assert values(found)["mean_delay_days"] == 4


def test_doubtful_surveys_are_not_measured(measured):
    with pytest.raises(Question, match="more than one country"):
        measured("survey", "country,d14\nKenya2018,5\nGhana2013,9\n")
    with pytest.raises(Question, match="more than one country"):
        measured("survey", "country,d14\nKE,5\nNA,9\n")  # Namibia
    with pytest.raises(SettingError, match="either 0 or 2"):
        measured("survey", "d13,d14\n0,\n1,5\n2,\n")
    with pytest.raises(SettingError, match="no delay"):
        measured("survey", "d13,d14\n1,-9\n1,-7\n")
