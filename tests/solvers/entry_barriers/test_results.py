"""What a user gets back: settings, sentences, warnings and failures."""

import subprocess
import sys

import msgspec
import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.core.settings import Number
from frictionlab.solvers.entry_barriers import MODEL, roots, steady, transition
from frictionlab.solvers.entry_barriers.countries import COUNTRIES


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def test_declarations_load_no_numerics():
    code = "import sys, frictionlab.solvers.entry_barriers; sys.exit('numpy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("country", ["none", *COUNTRIES])
def test_no_reform_changes_nothing(solve, country):
    result = solve(country=country)
    assert all(figure.value == 0 for figure in result.headline.values())
    assert not any(any(series.values) for series in result.paths.series.values())
    assert all(shares.baseline == shares.reform for shares in result.shares.values())
    assert result.settings["entry_barrier"] == result.settings["baseline_entry_barrier"]


@pytest.mark.parametrize("preset", MODEL.presets, ids=lambda preset: preset.name)
def test_presets(solve, preset):
    result = solve(preset=preset.name)
    assert "reconstruction" in result.summary
    assert len(result.summary) < 160
    assert set(MODEL.tiles) <= set(result.headline)
    assert set(result.charts) <= set(MODEL.charts)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"entry_barrier": 0}, "illustrative reconstruction, removing the entry barrier of 2 rais"),
        ({"entry_barrier": 0}, "raises long-run productivity by 3.70% and welfare by 1.17%."),
        ({"distortion": 0.3}, "raising the distortion from 0.2 to 0.3 lowers long-run"),
        ({"entry_barrier": 1.99999}, "barrier very slightly raises long-run productivity by under"),
        ({"entry_barrier": -0.5}, "% but lowers welfare by"),
        ({"preset": "kenya"}, "removing Kenya's entry barrier of 11.17 and distortion of 0.3687"),
        ({"entry_barrier": 0, "distortion": 0.3}, "barrier of 2 and raising the distortion from"),
        ({"country": "KEN"}, "this reconstruction, keeping Kenya's entry barrier at 11.17"),
        ({"baseline_average_size": 80}, "In this reconstruction, keeping the entry barrier"),
        ({}, "leaves productivity and welfare unchanged"),
    ],
)
def test_summary(solve, settings, words):
    assert words in solve(**settings).summary


def test_shapley_parts_are_the_mean_over_both_orders(solve):
    def tfp(**settings):
        return solve(**settings).headline["tfp"].value

    parts = solve(entry_barrier=0, distortion=0).decompositions["tfp"].parts
    second = tfp(entry_barrier=0, distortion=0) - tfp(distortion=0)
    assert parts["entry_barrier"].value == approx((tfp(entry_barrier=0) + second) / 2)
    assert solve(entry_barrier=0).decompositions["tfp"].parts["distortion"].value == 0


@pytest.mark.parametrize(
    "settings",
    [
        {"country": "KEN", "distortion": 0.1},
        {"country": "ESP", "entry_barrier": 1},
        {"country": "CHL", "baseline_distortion": 0.25, "closure_rate": 0.03, "distortion": 0.3},
    ],
)
def test_a_results_settings_give_it_again_bit_for_bit(settings):
    first = run(resolve(MODEL, settings))
    steady.steady_state.cache_clear()
    again = run(resolve(MODEL, first.settings))
    assert None not in first.settings.values()
    assert msgspec.structs.replace(again, diagnostics=first.diagnostics) == first


def test_a_given_value_beats_the_countrys(solve):
    result = solve(country="GHA", baseline_entry_barrier=3)
    assert result.settings["entry_barrier"] == 3
    assert warned(result, "your 3, not the 1.586 inferred")
    assert "Not like for like" in result.charts["gains"].note
    assert warned(solve(country="GHA", baseline_distortion=0.1), "your 0.1, not the 0.2859")
    assert solve(country="GHA").warnings == []


def test_the_authors_figures_are_marked_as_published(solve):
    result = solve(country="KEN")
    assert result.context["gain_both_published"].origin == "published"
    assert result.context["gain_both_published"].value == 52.277
    for chart in ("barriers", "gains"):
        roles = {trace.label: trace.role for trace in result.charts[chart].bars}
        assert roles["The author's"] == "published"


def test_a_negative_inferred_barrier_is_called_a_subsidy(solve):
    assert warned(solve(country="ESP"), "entry subsidy")
    assert warned(solve(baseline_average_size=28), "entry subsidy")
    assert solve(baseline_entry_barrier=-0.3).warnings == []


def test_only_a_fact_that_was_given_is_a_target(solve):
    assert solve().fit == {}
    assert solve().settings["baseline_average_size"] == approx(62.04, rel=1e-3)
    assert list(solve(baseline_average_size=80).fit) == ["baseline_average_size"]
    assert list(solve(baseline_slope=0.3).fit) == ["baseline_slope"]
    assert [fit.target for fit in solve(country="GHA").fit.values()] == [44.114, 0.435892]


def test_recorded_fees_are_not_called_the_users_own(solve):
    assert warned(solve(preset="kenya-doing-business"), "the 0.827 of recorded fees, not the 11.17")


def test_a_note_does_not_go_from_a_figure_to_itself(solve):
    assert solve().headline["exit_rate"].note == "from today's 2.83%"


def test_an_inferred_barrier_beyond_the_slider_is_refused(solve):
    with pytest.raises(SolveError, match="a barrier near 15"):
        solve(country="KEN", closure_rate=0.035, baseline_distortion=0.5, discount_factor=0.97)


def test_a_given_barrier_stands_where_none_can_be_inferred(solve):
    with pytest.raises(SolveError, match=r"baseline_average_size .* the nearest it can reach"):
        solve(country="GHA", baseline_distortion=0)
    result = solve(country="GHA", baseline_distortion=0, baseline_entry_barrier=0)
    assert result.context["inferred_barrier"].value is None
    assert warned(result, "None that we searched matches")


@pytest.mark.parametrize(
    "settings", [{"distortion": 0}, {"baseline_distortion": 0, "entry_barrier": 0}]
)
def test_sizes_are_hidden_where_jobs_pile_up(solve, settings):
    result = solve(**settings)
    assert result.shares == {}
    assert not {"firms", "average_size", "large_firm_share"} & set(result.headline)
    assert not {"firms", "entry"} & set(result.paths.series)
    assert not {"firms", "shares"} & set(result.charts)
    assert warned(result, "hidden")
    assert warned(result, "need not approach") == ("distortion" in settings)


def test_years_without_entry_read_as_a_full_fall(solve):
    result = solve(entry_barrier=15)
    assert min(result.paths.series["entry"].values) == -100
    assert warned(result, "No firm is founded")
    assert warned(result, "very slow")


def test_seeded_points_and_corners_all_solve():
    random = np.random.default_rng(3)
    sliders = [
        setting for setting in MODEL.settings if isinstance(setting, Number) and not setting.fact
    ]
    for _ in range(40):
        settings = {
            s.name: random.choice([s.low, s.high, random.uniform(s.low, s.high)]) for s in sliders
        }
        assert run(resolve(MODEL, settings)).diagnostics["residual"] < 1e-8


def test_the_path_reports_progress():
    fractions = []
    with progress.listening(lambda fraction, doing: fractions.append(fraction)):
        run(resolve(MODEL, {"entry_barrier": 1}))
    assert fractions
    assert all(0 <= fraction <= 1 for fraction in fractions)


@pytest.mark.parametrize(
    ("module", "name", "value", "words"),
    [
        (steady, "MAX_POLICY_STEPS", 1, "plans did not settle"),
        (steady, "LOG_PROFIT_BRACKET", (5.0, 7.0), "outside the range searched"),
        (roots, "MAX_STEPS", 2, "did not settle within 2 steps"),
        (transition, "MAX_STEPS", 2, "path to the long run did not settle"),
    ],
)
def test_a_cap_or_a_bad_bracket_is_an_error(
    monkeypatch, nothing_cached, module, name, value, words
):
    monkeypatch.setattr(module, name, value)
    with pytest.raises(SolveError, match=words):
        run(resolve(MODEL, {"entry_barrier": 0}))
