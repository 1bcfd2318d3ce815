"""What must hold for any model, at any settings."""

import json
import re

import numpy as np
import pytest

import frictionlab
from frictionlab.solvers.core.catalogue import describe
from support.scenarios import at, every_model, random_settings, sliders


def require_sound(model, result):
    text = json.dumps(result.to_dict(), allow_nan=False, ensure_ascii=False)
    assert not re.search(r"\b(nan|inf)\b|[-−]0\.0+(?!\d)(%| pp)", text)
    for shares in result.shares.values():
        for column in (shares.baseline, shares.reform):
            assert len(column) == len(shares.groups)
            assert sum(column) == pytest.approx(100, abs=1e-7)
    for split in result.decompositions.values():
        assert sum(p.value for p in split.parts.values()) == pytest.approx(split.total, abs=1e-7)
    assert len(result.paths.time) >= 40
    assert set(np.diff(result.paths.time)) == {1}
    assert set(result.charts) <= set(model.charts)
    assert set(model.tiles) <= set(result.headline)
    assert all(figure.note for figure in result.headline.values() if figure.value is None)
    assert result.summary.endswith(".")


def require_a_plain_refusal(setting, message):
    """Only a fact may be refused within its range, by name and with a way forward."""
    assert setting.fact, message
    assert setting.name in message
    assert setting.label in message
    assert re.search(r"the nearest it can reach is \d|must add up to less than 100", message)
    assert "\n" not in message


@every_model
def test_presets_and_each_end_of_each_slider_give_a_checked_result(model):
    opening = model.presets[0].name
    for preset in model.presets:
        require_sound(model, frictionlab.solve(model.id, preset=preset.name))
    for setting in sliders(model):
        for end in (setting.low, setting.high):
            try:
                result = frictionlab.solve(model.id, preset=opening, **{setting.name: end})
            except (frictionlab.SettingError, frictionlab.SolveError) as refusal:
                require_a_plain_refusal(setting, str(refusal))
            else:
                require_sound(model, result)


@every_model
@pytest.mark.parametrize("corners", [True, False], ids=["corners", "inside"])
def test_random_settings_give_a_checked_result(model, corners):
    for seed in range(4):
        require_sound(model, frictionlab.solve(model.id, **random_settings(model, seed, corners)))


@every_model
def test_a_reform_equal_to_the_baseline_changes_nothing(model):
    moved = {s.name: at(s, 0.3) for s in sliders(model, "today") if not (s.link or s.fact)}
    for settings in ({}, moved):
        result = frictionlab.solve(model.id, **settings)
        changes = [figure.value for figure in result.headline.values() if figure.signed]
        changes += [v for s in result.paths.series.values() if s.signed for v in s.values]
        changes += [p.value for d in result.decompositions.values() for p in d.parts.values()]
        assert np.abs(changes).max() < 1e-9
        assert all(np.ptp(series.values) < 1e-9 for series in result.paths.series.values())
        for shares in result.shares.values():
            assert shares.reform == pytest.approx(shares.baseline, abs=1e-9)
        assert not re.search("raises|lowers|rises|falls", result.summary)


@every_model
def test_a_results_settings_reproduce_it(model):
    for preset in model.presets:
        first = frictionlab.solve(model.id, preset=preset.name)
        again = frictionlab.solve(model.id, **first.settings)
        assert (again.headline, again.paths) == (first.headline, first.paths)
        # A fact that the solver reported has now been given, and so gains a fit.
        assert again.fit.items() >= first.fit.items()


@every_model
def test_every_fact_is_shown_beside_its_fit(model):
    result = frictionlab.solve(model.id, **frictionlab.solve(model.id).settings)
    assert {s.name for s in sliders(model) if s.fact} <= set(result.fit)
    for name, fit in result.fit.items():
        assert fit.target == result.settings[name]
        assert fit.value == pytest.approx(fit.target, rel=1e-8)


@every_model
def test_policy_sliders_move_the_headline_without_steps(model):
    """Over a short stretch a smooth curve is nearly straight, and a grid step is not."""
    opening = model.presets[0].name
    for setting in sliders(model, "policy"):
        if setting.link or setting.integer:
            continue
        values = [
            frictionlab.solve(model.id, preset=opening, **{setting.name: at(setting, fraction)})
            .headline[model.tiles[0]]
            .value
            for fraction in np.linspace(0.61, 0.65, 13)
        ]
        slopes = np.diff(values)
        assert np.abs(np.diff(slopes)).max() <= 0.05 * np.abs(slopes).max() + 1e-9, setting.name


@every_model
def test_plausible_ranges_hold_their_defaults_and_are_catalogued(model):
    varied = [s for s in sliders(model) if s.plausible]
    assert 1 <= len(varied) <= 6
    assert all(s.plausible for s in sliders(model, "assumptions"))
    for s in varied:
        assert not s.link
        assert s.low <= s.plausible.low <= s.default <= s.plausible.high <= s.high
        assert s.plausible.low < s.plausible.high
    described = describe(model)["settings"]
    assert all(described[s.name]["plausible"]["high"] == s.plausible.high for s in varied)
    assert all(described[s.name]["fact"] == s.fact for s in sliders(model))


@every_model
@pytest.mark.parametrize("end", ["low", "high"])
def test_the_ends_of_the_plausible_ranges_solve(model, end):
    corner = {s.name: getattr(s.plausible, end) for s in sliders(model) if s.plausible}
    require_sound(model, frictionlab.solve(model.id, preset=model.presets[0].name, **corner))
