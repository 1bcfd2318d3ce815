"""What a user sees: words, labels, progress and failures."""

import subprocess
import sys
from dataclasses import replace

import pytest
from pytest import approx

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SettingError, SolveError
from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.time_to_build import MODEL, ordering, steady_state, transition
from frictionlab.solvers.time_to_build.parameters import Shock
from frictionlab.solvers.time_to_build.responses import Experiment, respond


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"extra_wait_months": 1}, "arrives 1 month later for a time, GDP falls by up to 0.33%"),
        ({"extra_wait_months": -0.5}, "arrives 0.5 months sooner for a time, GDP rises by up to"),
        ({"extra_wait_months": 0.001}, "under 0.01 months later for a time, GDP falls by under"),
        ({"extra_wait_months": 1, "technology_shock_pct": 2}, "later and technology is 2% better"),
        ({"extra_wait_months": 1, "permanent": True}, "for good, GDP falls by 0.27%"),
        ({"extra_wait_months": 1, "equilibrium": "partial"}, "interest rates stay fixed, GDP"),
        ({"extra_wait_months": 1}, "0.33% and investment by up to 2.91% (approximate)."),
        ({"technology_shock_pct": 1e-5}, "technology is under 0.01% better"),
        (
            {"extra_wait_months": 3, "technology_shock_pct": 0.6},
            "GDP rises by up to 0.15% and investment falls by up to 4.77%",
        ),
        (
            {"extra_wait_months": 3, "technology_shock_pct": 0.55},
            "GDP swings from −0.08% to +0.08%",
        ),
        ({}, "GDP and investment do not change"),
    ],
)
def test_sentence(solve, settings, words):
    assert words in solve(**settings).summary
    assert len(solve(**settings).summary) < 200


@pytest.mark.parametrize("settings", [{}, {"method": "nonlinear"}, {"permanent": True}])
def test_no_shock_changes_nothing(solve, settings):
    result = solve(**settings)
    for series in result.paths.series.values():
        assert set(series.values) == {0 if series.signed else 3 / 0.546}
    assert all(figure.value == 0 for figure in result.headline.values() if figure.signed)
    assert result.shares["firms"].baseline == result.shares["firms"].reform
    assert not result.warnings


def test_only_linear_results_are_called_approximate(solve):
    linear, exact = solve(extra_wait_months=1), solve(extra_wait_months=1, method="nonlinear")
    assert tuple(linear.charts) == MODEL.charts
    assert "approximate" in linear.summary
    assert "approximate" not in exact.summary
    for key in set(MODEL.charts) - {"wait"}:
        assert "approximate" in linear.charts[key].subtitle
        assert "approximate" not in exact.charts[key].subtitle
    assert not linear.warnings
    assert "nonlinear method" in solve(extra_wait_months=3).warnings[0]


def test_a_permanent_change_at_fixed_prices_is_exact_by_either_method(solve, path):
    fixed = {"extra_wait_months": 3, "permanent": True, "equilibrium": "partial"}
    exact = path("output", **fixed, method="nonlinear")
    assert path("output", **fixed, method="linear") == approx(exact, abs=1e-4)
    assert "approxima" not in " ".join(solve(**fixed, method="linear").words())


def test_a_fleeting_delay_says_how_long_orders_really_wait(solve):
    # An order is held up only if it misses the first quarter's delivery, and then waits as usual.
    held_up = 0.546 - 3 / (3 / 0.546 + 1)
    words = f"only {held_up * 3 / 0.546:.2f} months later on average, not 1 month later."
    assert solve(extra_wait_months=1, persistence=0).warnings[0].endswith(words)


@pytest.mark.parametrize(
    ("months", "chart", "title"),
    [
        (1, "channels", "After a year, misallocation matters most: it lowers GDP by 0.24 pp"),
        (1, "wait", "The wait goes from 5.49 to 6.49 months, then heads back"),
        (0.0001, "wait", "The wait stays at 5.49 months"),
        (0, "firms", "The share of firms left waiting does not change"),
    ],
)
def test_chart_titles(solve, months, chart, title):
    assert solve(extra_wait_months=months).charts[chart].title == title


def test_the_papers_figures_stand_beside_ours_in_every_scenario(solve, path):
    context = solve(preset="low-resale").context
    assert context == solve().context
    assert [f.value for f in context.values() if f.origin == "published"] == [-1, -8]
    ours = [path(key, extra_wait_months=1)[0] for key in ("output", "investment")]
    assert [f.value for f in context.values() if f.origin == "computed"] == approx(ours)


def test_published_dots_appear_only_in_the_papers_experiment(solve):
    for settings in ({"extra_wait_months": 1}, {"matching_efficiency_pct": -15.4}):
        dots = solve(**settings).charts["investment"].points
        assert [(dot.x, dot.y, dot.role) for dot in dots] == [
            (0, -8, "published"),
            (8, -2, "published"),
        ]
    for preset in MODEL.presets[1:]:
        assert not solve(preset=preset.name).charts["output"].points


def test_the_two_scales_are_one_quantity(solve):
    assert solve(extra_wait_months=1).settings["matching_efficiency_pct"] == approx(-15.4, abs=0.01)
    assert solve(extra_wait_months=1).headline["wait"].value == approx(3 / 0.546 + 1)
    slow = resolve(MODEL, {"matching_efficiency_pct": -50, "normal_matching_efficiency": 0.3})
    assert slow.number("extra_wait_months") == approx(10)
    with pytest.raises(SettingError, match="extra_wait_months"):
        resolve(MODEL, {"extra_wait_months": 6, "normal_matching_efficiency": 0.8})


def test_progress_runs_forwards_in_small_steps():
    seen = []
    settings = {"extra_wait_months": 1, "resale_price": 0.94, "method": "nonlinear"}
    with progress.listening(lambda fraction, _: seen.append(fraction)):
        run(resolve(MODEL, settings))
    assert len(seen) > 1000
    assert seen == approx(sorted(seen))
    assert 0 <= seen[0] < seen[-1] <= 1


def test_a_listener_can_cancel():
    class Cancelled(Exception):
        pass

    def cancel(*_):
        raise Cancelled

    for settings in ({"resale_price": 0.61}, {"extra_wait_months": 2, "method": "nonlinear"}):
        with progress.listening(cancel), pytest.raises(Cancelled):
            run(resolve(MODEL, settings))


@pytest.mark.parametrize(
    ("module", "cap", "reason"),
    [
        (ordering, "MAX_ORDER_STEPS", "best orders"),
        (steady_state, "MAX_QUARTERS", "did not settle"),
        (steady_state, "MAX_PRICE_STEPS", "did not clear"),
        (transition, "MAX_PRICE_STEPS", "along the path"),
    ],
)
def test_reaching_a_cap_is_an_error(small, monkeypatch, module, cap, reason):
    monkeypatch.setattr(module, cap, 1)
    unsolved = replace(small, resale=0.777)
    with pytest.raises(SolveError, match=reason):
        respond(Experiment(par=unsolved, shock=Shock(matching=-0.5), linear=False))


def test_a_hopeless_starting_price_is_an_error(small, monkeypatch):
    monkeypatch.setattr(steady_state, "frictionless_price", lambda _: float("nan"))
    with pytest.raises(SolveError):
        steady_state.solve_steady_state(small)


def test_certain_delivery_is_refused(small):
    with pytest.raises(SolveError, match="at least a quarter"):
        respond(Experiment(par=small, shock=Shock(matching=1.0)))


def test_declarations_load_no_numerics():
    code = (
        "import sys, frictionlab.solvers.time_to_build;"
        "sys.exit(bool({'numpy', 'scipy', 'numba'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
