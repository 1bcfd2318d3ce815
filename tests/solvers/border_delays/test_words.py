import pytest

import frictionlab
from frictionlab.solvers.border_delays.countries import COUNTRIES

HARSH = {"waiting_cost_pct": 3, "baseline_delay_days": 35, "baseline_tariff_pct": 50}


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"delay_days": 0}, "Removing the border delay of 13.8 days raises output by 0.41% in"),
        ({"delay_days": 20}, "Lengthening the border delay from 13.8 to 20 days lowers output"),
        ({"delay_days": 13.79}, "raises output by under 0.01%"),
        ({}, "no change in output"),
        ({"delay_days": 1, "tariff_pct": 9}, "to 1 day and raising the tariff"),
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


def test_doubtful_countries_are_flagged():
    assert len(COUNTRIES) == 42
    assert sum(bool(country.flag) for country in COUNTRIES.values()) == 9
    assert "only 9 firms" in frictionlab.solve("border-delays", country="CAF").warnings[0]
    assert "pandemic" in frictionlab.solve("border-delays", country="ZAF").warnings[0]
