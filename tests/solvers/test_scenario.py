"""Reading settings: nothing is clamped, rounded or guessed."""

from decimal import Decimal

import numpy as np
import pytest

from frictionlab import SettingError
from frictionlab.solvers.core.links import from_query, restore, to_query
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS
from support.scenarios import every_model, random_settings, sliders

BORDER = MODELS["border-delays"]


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
    for setting in sliders(model):
        for end, beyond in ((setting.low, -setting.step), (setting.high, setting.step)):
            assert resolve(model, {setting.name: end}).values[setting.name] == end
            with pytest.raises(SettingError) as refusal:
                resolve(model, {setting.name: end + beyond})
            assert refusal.value.setting == setting.name
            assert setting.allowed() in str(refusal.value)


@every_model
def test_a_link_restores_every_value_exactly(model):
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
