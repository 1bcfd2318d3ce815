"""The result as a user meets it: its words, its edge cases and its failures."""

import itertools
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import frictionlab
from frictionlab.solvers.core import refit
from frictionlab.solvers.core.errors import SettingError, SolveError
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.import_dynamics import MODEL, calibration, newton, steady, transition
from frictionlab.solvers.import_dynamics.parameters import Targets


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"tariff_pct": 20}, "A tariff of 20% lowers welfare by 1.11%, counting the transition; "),
        ({"tariff_pct": 20}, "imports fall from 19.7% to 10.4% of firms' inputs in the long run."),
        ({"import_price_pct": -10}, "A fall of 10% in import prices raises welfare by 3.13%"),
        ({"preset": "announced"}, "20%, announced 3 years ahead, lowers welfare by 1.00%"),
        ({"preset": "temporary"}, "20% for 4 years lowers welfare by 0.13%"),
        ({"preset": "temporary"}, "of firms' inputs in year 4."),
        ({"preset": "free-trade"}, "Scrapping a tariff of 10% raises welfare"),
        ({"tariff_pct": 5, "baseline_tariff_pct": 8}, "A tariff cut from 8% to 5% raises"),
        ({"tariff_pct": 9, "import_price_pct": 3}, "9% with import prices up 3% lowers"),
        ({"tariff_pct": 9, "phase_years": 2.5}, "phased in over 2.5 years, lowers"),
        ({"tariff_pct": 9, "delay_years": 2, "duration_years": 3}, "in years 3 to 5, lowers"),
        ({"tariff_pct": 9, "phase_years": 2, "duration_years": 3}, "from year 1 and ended after"),
        ({"tariff_pct": 9, "delay_years": 0.5, "duration_years": 1}, "never fully in force"),
        ({"tariff_pct": 0.1}, "lowers welfare by under 0.01%"),
        ({"tariff_pct": 0.001}, "changes welfare by under 0.01%"),
        ({"import_price_pct": -0.001}, "raises welfare by under 0.01%"),
        ({}, "nothing changes"),
    ],
)
def test_the_sentence(solve, settings, words):
    assert words in solve(**settings).summary


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"tariff_pct": 20}, "our extension"),
        ({"tariff_pct": 20}, "that is not a gain"),
        ({"preset": "free-trade"}, "that is not a loss"),
        ({"import_price_pct": -30}, "Treat sizes as rough"),
        ({"import_price_pct": -20, "irreversibility": 0}, "For 1 year of the transition no new"),
        ({"recalibrate": False}, "not refitted"),
        ({"tariff_pct": 9, "phase_years": 8, "duration_years": 2}, "reaches 25.0%"),
        ({"tariff_pct": 9, "delay_years": 0.5, "duration_years": 2}, "ends after year 2"),
        ({"tariff_pct": 0.001}, "sign"),
    ],
)
def test_warnings(solve, settings, words):
    assert any(words in warning for warning in solve(**settings).warnings)


@pytest.mark.parametrize(
    ("settings", "chart", "words"),
    [
        ({"tariff_pct": 0.001}, "welfare", "too little to say which way"),
        ({"duration_years": 1}, "importer_share", "Importers stay close to 23.5% of firms"),
        ({"duration_years": 1}, "margins_over_time", "before any firm can start or stop"),
        (
            {"delay_years": 2, "phase_years": 2, "duration_years": 8},
            "elasticity",
            "2.11 in year 4, and the same in year 10",
        ),
    ],
)
def test_chart_titles(solve, settings, chart, words):
    assert words in solve(**{"tariff_pct": 20, **settings}).charts[chart].title


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"baseline_tariff_pct": 12, "irreversibility": 0.37, "delay_years": 2, "duration_years": 3},
    ],
)
def test_no_change_is_exactly_no_change(solve, settings):
    result = solve(**settings)
    assert all(figure.value == 0 for figure in result.headline.values() if figure.signed)
    for series in result.paths.series.values():
        assert set(series.values) == {0 if series.signed else series.values[0]}
    assert result.shares["firms"].baseline == result.shares["firms"].reform
    assert not any(part.value for part in result.decompositions["import_ratio"].parts.values())
    assert result.warnings == []


def test_a_temporary_change_has_no_long_run_effect_but_shows_its_last_year(solve):
    result = solve(preset="temporary")
    for key in ("welfare_steady", "import_share", "consumption", "wage"):
        assert result.headline[key].value == 0
    assert result.decompositions["import_ratio"].total == 0
    ratio = result.paths.series["import_ratio"].values[3]
    assert result.charts["margins"].decomposition.total == approx(100 * np.log1p(ratio / 100))
    assert result.charts["firms"].panels[0].reform_label == "Year 4"
    assert "in year 4" in result.headline["import_share"].note


@pytest.mark.parametrize(
    "settings", [{}, {"preset": "temporary"}, {"tariff_pct": 25, "import_price_pct": -20}]
)
def test_without_a_lasting_price_change_the_elasticity_is_that_of_a_small_one(solve, settings):
    figure = solve(**settings).headline["trade_elasticity"]
    small = solve(import_price_pct=0.01).headline["trade_elasticity"]
    assert figure.value == approx(small.value, abs=0.002)
    assert "small" in figure.note


def test_the_reference_is_the_free_switching_economy(solve):
    stuck, free = solve(tariff_pct=20), solve(tariff_pct=20, irreversibility=0)
    for key in ("import_share", "consumption", "wage", "importer_share"):
        assert stuck.paths.series[f"{key}_free"].values == free.paths.series[key].values
    assert [line.role for line in stuck.charts["import_share"].lines] == ["main", "reference"]
    assert len(free.charts["import_share"].lines) == 1


def test_the_papers_figure_stands_only_beside_its_own_experiment(solve):
    published = solve(preset="paper").context["welfare_published"]
    assert (published.value, published.origin) == (3.12, "published")
    assert solve(preset="paper-large", irreversibility=0).context["welfare_published"].value == 7.87
    for other in ({"delay_years": 1}, {"irreversibility": 0.5}, {"recalibrate": False}):
        assert "welfare_published" not in solve(preset="paper", **other).context


def test_almost_no_importers_left_is_finite_and_explained(solve):
    result = solve(tariff_pct=60, import_price_pct=50, recalibrate=False)
    assert 0 < result.shares["firms"].reform[1] < 0.01
    assert any("Almost no importers" in warning for warning in result.warnings)


def test_no_importers_left_at_all_is_refused_in_plain_words(solve):
    with pytest.raises(SolveError, match="no firm is left importing"):
        solve(tariff_pct=60, irreversibility=0, baseline_importer_size_ratio=3.8)


def test_every_corner_solves(solve):
    changes = [
        {"tariff_pct": 60, "import_price_pct": 50},
        {"tariff_pct": 0, "baseline_tariff_pct": 30, "import_price_pct": -30},
        {"tariff_pct": 60, "import_price_pct": -30},
    ]
    timings = itertools.product([0, 10], [1, 10], [1, 20, "permanent"])
    for change, (delay, phase, duration) in itertools.product(changes, timings):
        result = solve(**change, delay_years=delay, phase_years=phase, duration_years=duration)
        assert tuple(result.charts) == MODEL.charts


def test_a_large_announced_change_solves_where_whole_steps_fail(solve):
    result = solve(
        tariff_pct=30, delay_years=5, irreversibility=0, baseline_importer_size_ratio=3.8
    )
    assert result.diagnostics["residual"] < 1e-9
    assert result.headline["welfare"].value < 0


@pytest.mark.parametrize(
    ("name", "values"),
    [("tariff_pct", np.linspace(20, 30, 21)), ("irreversibility", np.linspace(0.4, 0.6, 21))],
)
def test_a_fine_sweep_shows_no_grid_steps(solve, name, values):
    results = [solve(**{"tariff_pct": 20, name: value}) for value in values]
    for key in ("welfare", "import_share"):
        steps = np.diff([result.headline[key].value for result in results])
        assert np.abs(np.diff(steps)).max() < 0.08 * np.abs(steps).min()


@pytest.mark.parametrize(
    ("module", "cap", "settings", "words"),
    [
        (steady, "MAX_ITERATIONS", {"tariff_pct": 11.1234}, "did not settle"),
        (transition, "MAX_ITERATIONS", {"tariff_pct": 12.1234}, "did not clear"),
        (newton, "MAX_PIVOTS", {"import_price_pct": -29.1234}, "no new firm opens"),
        (refit, "MAX_EVALUATIONS", {"irreversibility": 0.61234}, "the fit"),
    ],
)
def test_an_iteration_cap_is_a_failure_not_a_result(
    solve, monkeypatch, module, cap, settings, words
):
    monkeypatch.setattr(module, cap, 0 if module is newton else 1)
    with pytest.raises(SolveError, match=words):
        solve(**settings)


def test_facts_that_no_economy_can_meet_are_a_failure():
    # More plants would have to start importing than ever get the chance.
    with pytest.raises(SolveError):
        calibration.economies(1.0, True, Targets(start_rate=8))


def test_a_change_lasts_whole_years():
    with pytest.raises(SettingError, match="whole number from 1 to 20 years, or 'permanent'"):
        resolve(MODEL, {"duration_years": 4.5})


def test_the_readout_shows_both_chances():
    text = MODEL.by_name["irreversibility"].readout(resolve(MODEL, {}).values)
    assert "6.80% of non-importers" in text
    assert "83.4% of importers" in text


def test_declarations_load_no_numerical_library():
    code = "import sys, frictionlab.solvers.import_dynamics; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_substitution_sets_the_first_years_input_mix_and_leaves_todays_facts(solve):
    usual, other = (solve(tariff_pct=20, input_substitution=sigma) for sigma in (2.05, 2.5))
    assert other.paths.series["margin_within"].values[0] == approx(-250 * np.log(1.2))
    assert all(fit.value == approx(fit.target) for fit in other.fit.values())
    before = [result.headline["import_share"].note.split(" to ")[0] for result in (usual, other)]
    assert before[0] == before[1]


def test_welfare_is_smooth_through_logarithmic_utility(solve):
    welfare = [
        solve(tariff_pct=20, risk_aversion=nu).headline["welfare"].value
        for nu in (1, 1 + 1e-12, 1.001)
    ]
    assert welfare[1] == approx(welfare[0], abs=1e-7)
    assert 0 < abs(welfare[2] - welfare[0]) < 1e-3


def test_the_hardest_corner_to_fit_does_not_depend_on_rounding():
    welfare = [
        frictionlab.solve(
            "import-dynamics", tariff_pct=20, input_substitution=2.5 - n * 1e-9, closure_rate=0.025
        )
        .headline["welfare"]
        .value
        for n in range(8)
    ]
    assert welfare == pytest.approx([welfare[0]] * 8, abs=1e-5)
