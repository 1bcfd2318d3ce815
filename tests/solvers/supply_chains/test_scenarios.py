"""What a user sees: paths, the half-life, the sentence, charts, warnings and failures."""

import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.supply_chains import MODEL, steady_state, transition

SLOW = {"baseline_meeting_rate": 0.05, "separation_rate": 0.005}


def output(result):
    return np.array(result.paths.series["output"].values)


def half_life(result):
    return result.headline["half_life"].value


@pytest.fixture
def uncached():
    steady_state.settle.cache_clear()
    yield
    steady_state.settle.cache_clear()


@pytest.mark.parametrize("settings", [{}, {"stages": 5, "acceptance": "foresight"}, SLOW])
def test_no_change_is_exactly_nothing(solve, settings):
    result = solve(**settings)
    assert all(figure.value == 0 for figure in result.headline.values())
    assert not any(any(series.values) for series in result.paths.series.values())
    assert all(shares.baseline == shares.reform for shares in result.shares.values())
    assert all(split.total == 0 for split in result.decompositions.values())
    assert result.summary.endswith("output does not change.")


@pytest.mark.parametrize("acceptance", ["fixed", "foresight"])
@pytest.mark.parametrize(("broken", "rate"), [(0, 0.4), (30, 0.4), (30, 0.05)])
def test_a_reform_ends_at_its_own_steady_state(solve, broken, rate, acceptance):
    result = solve(links_destroyed_pct=broken, meeting_rate=rate, acceptance=acceptance)
    assert output(result)[0] == solve(links_destroyed_pct=broken).headline["output"].value
    assert output(result)[-1] == approx(result.headline["output_long_run"].value, abs=0.01)
    settled = solve(baseline_meeting_rate=rate).shares["firms"].baseline
    assert result.shares["firms_long_run"].reform == settled


@pytest.mark.parametrize("acceptance", ["fixed", "foresight"])
def test_doubling_the_horizon_barely_moves_the_path(solve, monkeypatch, acceptance):
    short = solve(preset="flood-faster-matching", acceptance=acceptance)
    monkeypatch.setattr(transition, "HORIZONS", (200,))
    long = solve(preset="flood-faster-matching", acceptance=acceptance)
    assert output(long)[:101] == approx(output(short), abs=1e-4)
    assert half_life(long) == approx(half_life(short), abs=1e-4)


def test_a_slow_economy_gets_a_longer_horizon(solve):
    result = solve(links_destroyed_pct=50, **SLOW)
    assert len(result.paths.time) > 101
    assert abs(output(result)[-1]) < 1e-3 * abs(output(result)[0])
    assert result.charts["response"].x[-1] >= 4 * half_life(result)


def test_the_half_life_falls_smoothly_as_matching_speeds_up(solve):
    """Near 0.08 the long-run loss equals the impact, and the plain gap has no half-life."""
    rates = np.arange(0.05, 0.5, 0.005)
    lives = [half_life(solve(links_destroyed_pct=10, meeting_rate=rate)) for rate in rates]
    steps = np.diff(np.log(lives))
    assert np.all((steps < 0) & (steps > -0.07))


def test_the_half_life_has_a_limit_for_tiny_changes(solve):
    assert half_life(solve(links_destroyed_pct=1e-4)) == approx(
        half_life(solve(links_destroyed_pct=0.01)), abs=0.01
    )
    assert half_life(solve(links_destroyed_pct=1e-4, meeting_rate=0.3)) == approx(
        half_life(solve(meeting_rate=0.3)), abs=0.01
    )


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"preset": "paper"}, "10% of supplier links lowers output by 2.84% at once; half of"),
        ({"meeting_rate": 0.3}, "Faster matching (0.3 meetings a period, not 0.15) raises output"),
        ({"meeting_rate": 0.1}, "Slower matching (0.1 meetings a period, not 0.15) lowers output"),
        ({"meeting_rate": 0.15001}, "(0.15001 meetings a period, not 0.15) raises output by under"),
        ({"links_destroyed_pct": 0.001}, "lowers output by under 0.01% at once"),
        ({"preset": "flood-faster-matching"}, "at once, and faster matching"),
    ],
)
def test_the_sentence(solve, settings, words):
    result = solve(**settings)
    assert words in result.summary
    assert result.summary.endswith(f"{result.headline['half_life'].text}.")
    assert len(result.summary) < 200


def test_the_main_source_is_named_with_its_direction(solve):
    assert (
        solve(preset="paper").charts["sources"].title.startswith("Shorter chains do most to lower")
    )
    assert "Longer chains do most to raise" in solve(meeting_rate=0.3).charts["sources"].title


def test_a_reform_alone_charts_the_long_run(solve):
    result = solve(preset="faster-matching")
    assert result.decompositions["output"].total == 0
    assert result.charts["sources"].decomposition == result.decompositions["output_long_run"]
    assert result.charts["lengths"].panels == [result.shares["firms_long_run"]]
    assert all("long run" in result.charts[key].title for key in ("sources", "lengths"))


@pytest.mark.parametrize("stages", [2, 3, 4, 5])
def test_few_chains_are_named(solve, stages):
    result = solve(preset="flood-faster-matching", stages=stages)
    assert set(result.charts) == set(MODEL.charts)
    for key in ("fragility", "growth"):
        assert 1 <= sum(point.named for point in result.charts[key].points) <= 2
    assert np.sum(result.charts["pairings"].values, axis=1) == approx(100)


def test_the_sturdier_chain_is_safer_and_worth_more(solve):
    chart = solve(preset="paper").charts["fragility"]
    sturdy, rich = (point for point in chart.points if point.named)
    assert (sturdy.label, rich.label) == ("Sturdier (1-3-2)", "More profit (3-1-2)")
    assert sturdy.x < rich.x and sturdy.y > rich.y
    assert f"{100 * (1 - np.exp(-0.5)):.1f}%" in chart.title


def test_the_papers_figure_is_shown_only_for_its_own_shock(solve):
    assert solve(preset="paper").context["output_published"].origin == "published"
    assert not solve(preset="flood").context
    assert not solve(preset="wider-ladder").context


def test_a_result_does_not_depend_on_earlier_ones(solve, uncached):
    first = solve(preset="more-meetings")
    steady_state.settle.cache_clear()
    solve(preset="flood", meeting_rate=0.25, acceptance="foresight")
    assert solve(preset="more-meetings").paths == first.paths


def test_a_widened_band_is_reported_and_shared(solve, monkeypatch):
    settle, asked = steady_state.settle, []

    def stubborn(p, band):
        asked.append((p.meeting_rate, band))
        return None if (p.meeting_rate, band) == (0.3, 0.001) else settle(p, band)

    monkeypatch.setattr(steady_state, "settle", stubborn)
    result = solve(meeting_rate=0.3)
    assert asked[-2:] == [(0.15, 0.003), (0.3, 0.003)]
    assert "band was widened" in result.warnings[0]


def test_an_iteration_cap_is_an_error_with_progress_on_the_way(solve, monkeypatch, uncached):
    monkeypatch.setattr(steady_state, "STEPS_PER_ROUND", 2)
    seen = []
    with (
        progress.listening(lambda fraction, _: seen.append(fraction)),
        pytest.raises(SolveError, match="No equilibrium was found"),
    ):
        solve(preset="paper")
    assert seen == sorted(seen) and 0 < seen[0] < seen[-1] <= 1


def test_a_horizon_cap_is_an_error(solve, monkeypatch):
    monkeypatch.setattr(transition, "HORIZONS", (10,))
    with pytest.raises(SolveError, match="does not settle within 10 periods"):
        solve(preset="paper")


def test_foresight_that_does_not_settle_is_a_warning_or_an_error(solve, monkeypatch):
    monkeypatch.setattr(transition, "MOST_PASSES", 1)
    assert "approximate" in solve(preset="paper", acceptance="foresight").warnings[0]
    with pytest.raises(SolveError, match="foresee"):
        solve(preset="wider-ladder", acceptance="foresight")


def test_opposing_changes_explain_the_half_life(solve):
    assert "counts both movements" in solve(preset="paper", meeting_rate=0.1).warnings[0]
    assert not any(solve(preset=preset.name).warnings for preset in MODEL.presets)


def test_declarations_load_no_numerical_library():
    script = (
        "import sys, frictionlab.solvers.supply_chains;"
        "sys.exit(bool({'numpy', 'scipy', 'numba'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
