import pytest

import frictionlab
from frictionlab.solvers.border_delays.countries import COUNTRIES

HARSH = {"waiting_cost_pct": 3, "baseline_delay_days": 35, "baseline_tariff_pct": 50}


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"delay_days": 0}, "Removing the border delay of 13.8 days raises output by 0.41% in"),
        ({"delay_days": 20}, "Lengthening the border delay from 13.8 to 20 days lowers output"),
        ({"delay_days": 13.79999}, "the border delay very slightly raises output by under 0.01%"),
        ({"tariff_pct": 10}, "Raising the tariff on imported equipment from 0% to 10% lowers"),
        ({"country": "CAF"}, "With the Central African Republic's border delay at 11.86 days"),
        ({}, "no change in output"),
        ({"delay_days": 1, "tariff_pct": 9}, "to 1 day and raising the tariff from 0% to 9%"),
        ({"preset": "paper-scale"}, "at a waiting cost tuned to match the paper"),
    ],
)
def test_the_sentence(settings, words):
    assert words in frictionlab.solve("border-delays", **settings).summary


def test_an_economy_without_importers_gets_a_difference_and_an_explanation():
    result = frictionlab.solve("border-delays", **HARSH, delay_days=0, tariff_pct=0)
    assert result.shares["firms"].baseline[2] == 0
    assert result.headline["foreign_capital"].unit == "% of a year's output"
    assert result.headline["foreign_capital"].value > 0
    assert result.decompositions == {}
    assert "No firm finds it worth importing today" in result.warnings[-1]


def test_a_reform_that_ends_importing_says_so():
    result = frictionlab.solve("border-delays", waiting_cost_pct=3, delay_days=35, tariff_pct=50)
    assert result.headline["foreign_capital"].value == -100
    assert "channels" not in result.charts
    assert "No firm finds it worth importing after the change" in result.warnings[-1]


def test_a_delay_that_nobody_meets_is_worth_no_tariff():
    result = frictionlab.solve("border-delays", **HARSH, delay_days=34)
    assert result.headline["output"].text == "no change"
    assert result.headline["tariff_equivalent"].value == 0


@pytest.mark.parametrize(
    ("settings", "note"),
    [
        ({"delay_days": 0}, "the time saved, as a tariff"),
        ({"delay_days": 20}, "negative, as the delay is longer"),
        ({"tariff_pct": 10}, "the delay does not change"),
    ],
)
def test_the_tariff_equivalent_says_what_it_is_of(settings, note):
    assert frictionlab.solve("border-delays", **settings).headline["tariff_equivalent"].note == note


def test_the_leading_channel_reads_as_a_sentence():
    title = frictionlab.solve("border-delays", tariff_pct=10).charts["channels"].title
    assert title == "The change in the mix of firm types does most to lower output"


def test_a_typed_delay_is_set_beside_the_surveyed_one():
    result = frictionlab.solve("border-delays", country="KEN", baseline_delay_days=1)
    assert "your 1 day, not the 22.52 surveyed in Kenya" in result.warnings[0]


def test_a_first_edit_moves_the_answer_as_the_method_page_says():
    for settings, tuned in (({}, "+13.1%"), ({"baseline_type3_firms_pct": 25.59}, "+12.8%")):
        context = frictionlab.solve("border-delays", preset="kenya", **settings).context
        assert (context["as_written"].text, context["paper_scale"].text) == ("+0.44%", tuned)


def test_doubtful_countries_are_flagged():
    assert len(COUNTRIES) == 42
    assert sum(bool(country.flag) for country in COUNTRIES.values()) == 9
    assert "only 9 firms" in frictionlab.solve("border-delays", country="CAF").warnings[0]
    assert "pandemic" in frictionlab.solve("border-delays", country="ZAF").warnings[0]
