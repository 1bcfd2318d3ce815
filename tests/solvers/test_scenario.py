"""Reading settings: nothing is clamped, rounded or guessed."""

from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from frictionlab import SettingError
from frictionlab.solvers.core.links import from_query, restore, to_query
from frictionlab.solvers.core.scenario import displaced_by, resolve
from frictionlab.solvers.registry import MODELS
from support.scenarios import every_model, random_settings, sliders

BORDER = MODELS["border-delays"]
DELIVERY = MODELS["time-to-build"]
ENTRY = MODELS["entry-barriers"]


@pytest.mark.parametrize(
    ("given", "value"),
    [
        ("2,5", 2.5),
        (" 7.25 ", 7.25),
        ("0.001", 0.001),
        (",5", 0.5),
        ("7 days", 7),
        ("1e1", 10),
        ("-0", 0),
        (np.float32(2.5), 2.5),
        (np.int64(3), 3),
        (Decimal("2.5"), 2.5),
    ],
)
def test_numbers_are_read_as_people_write_them(given, value):
    assert repr(resolve(BORDER, {"delay_days": given}).values["delay_days"]) == repr(float(value))


@pytest.mark.parametrize(
    "given", ["1,2,3", "1.000,5", "1_0", "2 5", "inf", float("nan"), 10**400, True, None, [7], "٣"]
)
def test_anything_else_is_refused(given):
    with pytest.raises(SettingError, match=r"delay_days .* from 0 to 35 days"):
        resolve(BORDER, {"delay_days": given})


@every_model
def test_every_slider_takes_its_ends_and_refuses_what_lies_beyond(model):
    model = replace(model, validate=None)  # a slider's end may clash with another's default
    for setting in sliders(model):
        for end, beyond in ((setting.low, -setting.step), (setting.high, setting.step)):
            assert resolve(model, {setting.name: end}).values[setting.name] == end
            with pytest.raises(SettingError) as refusal:
                resolve(model, {setting.name: end + beyond})
            assert refusal.value.setting == setting.name
            assert setting.allowed() in str(refusal.value)


@every_model
def test_a_link_restores_every_value_exactly(model):
    model = replace(model, validate=None)
    ends = [{s.name: end} for s in sliders(model) for end in (s.low, s.high)]
    for settings in (*ends, *(random_settings(model, seed) for seed in range(20))):
        scenario = resolve(model, settings)
        for values in (scenario.given, scenario.values):
            restored, problems = restore(model, from_query(to_query(values)), {})
            assert (restored.values, problems) == (scenario.values, [])


def test_the_reform_follows_today_on_either_scale():
    assert resolve(BORDER, {"country": "cote d'ivoire"}).values["delay_days"] == 27.06
    assert resolve(BORDER, {"baseline_psi": 0.5}).values["psi"] == pytest.approx(0.5)
    assert resolve(BORDER, {"psi": 0.41}).values["delay_days"] == pytest.approx(13.8)
    assert resolve(BORDER, {"country": "KEN", "baseline_delay_days": 9}).values["delay_days"] == 9


def test_a_setting_beats_the_preset_on_either_scale():
    assert resolve(BORDER, {"preset": "kenya", "psi": 1}).given == {"country": "KEN", "psi": 1}


def test_a_damaged_link_keeps_what_it_can():
    scenario, problems = restore(BORDER, from_query("tariff_pct=5&delay_days=99&colour=red"), {})
    assert scenario.given == {"tariff_pct": 5}
    assert sorted("colour" in problem for problem in problems) == [False, True]


@pytest.mark.parametrize("settings", [DELIVERY.settings, DELIVERY.settings[::-1]])
def test_a_link_is_settled_after_the_link_that_it_reads(settings):
    model = replace(DELIVERY, settings=settings)
    values = resolve(model, {"extra_wait_months": 10, "baseline_wait_months": 10}).values
    assert values["normal_matching_efficiency"] == 0.3
    assert values["matching_efficiency_pct"] == pytest.approx(-50)
    values = resolve(model, {"matching_efficiency_pct": -50, "baseline_wait_months": 4}).values
    assert values["extra_wait_months"] == pytest.approx(4)
    with pytest.raises(SettingError, match=r"extra_wait_months .* to 4\.89 months"):
        resolve(model, {"extra_wait_months": 6, "baseline_wait_months": 4})
    for name in ("baseline_wait_months", "normal_matching_efficiency"):
        with pytest.raises(SettingError) as refusal:
            resolve(model, {"extra_wait_months": 1, name: 0})
        assert refusal.value.setting == name


def test_a_number_sets_others_unless_they_are_given():
    def today(**given):
        values = resolve(ENTRY, given).values
        return values["baseline_entry_barrier"], values["distortion"]

    assert today(baseline_average_size=80, baseline_slope=0.35) == (None, 0.2)
    assert today(country="KEN", baseline_slope=-0.1) == (None, 0)
    assert today(baseline_average_size=80, baseline_entry_barrier=3) == (3, 0.2)
    assert today(baseline_average_size=None) == (2, 0.2)
    assert today(preset="kenya-doing-business", baseline_average_size=80) == (None, 0)


def test_a_number_and_what_it_sets_displace_each_other():
    size, barrier = "baseline_average_size", "baseline_entry_barrier"
    assert displaced_by(ENTRY, size) == [barrier]
    assert displaced_by(ENTRY, barrier) == [size]
    assert {size, "baseline_slope"} < set(displaced_by(ENTRY, "country"))


@pytest.mark.parametrize("name", ["baseline_type2_jobs_pct", "baseline_type3_jobs_pct"])
def test_shares_past_100_are_refused_and_dropped_from_a_link(name):
    with pytest.raises(SettingError, match="less than 100%") as refusal:
        resolve(BORDER, {name: 90})
    assert refusal.value.setting == name
    scenario, problems = restore(BORDER, [(name, "90"), ("delay_days", "3")], {})
    assert (scenario.given, len(problems)) == ({"delay_days": 3}, 1)
