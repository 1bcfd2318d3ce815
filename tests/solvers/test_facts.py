"""Refits to typed facts: known parameters come back, and a refusal's offer can be taken up."""

import re
from dataclasses import astuple, replace

import msgspec
import pytest
from pytest import approx

from frictionlab import SolveError, solve
from frictionlab.solvers.border_delays.calibration import calibrate
from frictionlab.solvers.border_delays.equilibrium import solve_equilibrium
from frictionlab.solvers.border_delays.parameters import Assumptions, Policy
from frictionlab.solvers.core import progress
from frictionlab.solvers.import_dynamics.calibration import facts
from frictionlab.solvers.import_dynamics.parameters import with_friction
from frictionlab.solvers.import_dynamics.settings import FACTS


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def fits(result):
    return all(fit.value == approx(fit.target, rel=1e-7) for fit in result.fit.values())


def test_border_parameters_are_recovered_from_their_shares():
    usual, today = Assumptions(), Policy(psi=0.3, tau=0.1, theta=0.8)
    fit = calibrate(usual)
    true = replace(fit, mu_1=0.97 * fit.mu_1, mu_2=0.95 * fit.mu_2, xi_1=9.0, xi_2=70.0)
    economy = solve_equilibrium(usual, true, today)
    shares = (*100 * economy.firm_shares[1:], *100 * economy.job_shares[1:])
    found = calibrate(Assumptions(benchmark=today, shares=shares))
    # The refit's wage is 1. Type 1 pays a larger share in wages, so its μ absorbs the difference.
    mu_1 = true.mu_1 * economy.wage**-usual.technology.alpha
    assert astuple(found)[:4] == approx((mu_1, true.mu_2, true.xi_1, true.xi_2), rel=1e-6)


def test_edited_border_shares_describe_today_and_the_papers_do_not():
    kenya = {"country": "KEN", "baseline_tariff_pct": 10, "delay_days": 7}
    regional = solve("border-delays", **kenya)
    own = solve("border-delays", **kenya, baseline_type3_firms_pct=15)
    assert regional.shares["firms"].baseline[2] < 25
    assert list(regional.fit) == ["baseline_delay_days"]
    assert warned(regional, "typical regional economy")
    assert fits(own)
    assert own.shares["firms"].baseline == approx([58.3, 26.7, 15])
    assert not warned(own, "typical regional economy")
    assert warned(own, f"raises output by {regional.headline['output'].text[1:]}")
    assert own.context["paper_scale"].value > own.context["as_written"].value > 0
    assert not warned(own, "unreliable")
    assert warned(solve("border-delays", baseline_type3_jobs_pct=33), "unreliable")


def test_import_parameters_are_recovered_from_their_facts():
    true = {"sigma_z": 0.2, "kappa_m": 0.012, "phi_0": 0.016, "phi_1": 0.013}
    made = facts(replace(with_friction(0.5), **true)).tolist()
    given = {fact.name: value for fact, value in zip(FACTS, made, strict=True)}
    result = solve("import-dynamics", irreversibility=0.5, tariff_pct=10, **given)
    assert {name: result.diagnostics[name] for name in true} == approx(true, rel=1e-6)
    assert fits(result)
    assert result.shares["firms_free"].baseline[1] == approx(made[0])


def test_without_recalibration_only_free_switching_meets_the_facts():
    result = solve(
        "import-dynamics", recalibrate=False, baseline_importer_share_pct=26, import_price_pct=-10
    )
    assert result.shares["firms_free"].baseline[1] == approx(26)
    assert not fits(result)
    assert warned(result, "not refitted to your facts")


def test_the_papers_welfare_is_not_shown_beside_another_economys():
    result = solve("import-dynamics", preset="paper", baseline_importer_share_pct=26)
    assert "welfare_published" not in result.context


def test_the_usual_wait_is_the_solved_economys():
    result = solve("time-to-build", baseline_wait_months=10, extra_wait_months=2)
    assert result.fit["baseline_wait_months"].value == approx(10)
    assert result.headline["wait"].value == approx(12)


@pytest.mark.parametrize("country", ["none", "GHA"])
def test_the_entry_frictions_are_recovered_from_size_and_slope(country):
    true = solve("entry-barriers", baseline_entry_barrier=3.3, baseline_distortion=0.27).settings
    given = {name: true[name] for name in ("baseline_average_size", "baseline_slope")}
    result = solve("entry-barriers", country=country, **given)
    assert result.settings["baseline_entry_barrier"] == approx(3.3)
    assert result.settings["baseline_distortion"] == 0.27
    assert fits(result)
    assert warned(result, "workers, not the 44.11") == (country == "GHA")


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"baseline_slope": -0.2, "baseline_average_size": 90}, "counts as no distortion"),
        ({"baseline_slope": 0.3, "baseline_distortion": 0.3}, "slope of 0.3 is not used"),
        ({"baseline_average_size": 90, "baseline_entry_barrier": 1}, "90 workers is not used"),
        ({"baseline_slope": 0.1}, "hidden"),
    ],
)
def test_entry_facts_are_explained_and_a_results_settings_give_it_again(given, words):
    first = solve("entry-barriers", entry_barrier=0, **given)
    again = solve("entry-barriers", **first.settings)
    assert warned(first, words)
    assert again.fit.items() >= first.fit.items()
    assert msgspec.structs.replace(again, diagnostics=first.diagnostics, fit=first.fit) == first


@pytest.mark.parametrize(
    ("model", "name", "value", "advice"),
    [
        ("border-delays", "baseline_type2_jobs_pct", 5, "upgrade"),
        ("import-dynamics", "baseline_start_rate_pct", 8, "lower irreversibility"),
        ("entry-barriers", "baseline_average_size", 12, "larger distortion"),
        ("entry-barriers", "baseline_average_size", 900, "smaller distortion"),
    ],
)
def test_a_refusal_offers_a_value_that_fits_and_is_near_the_edge(model, name, value, advice):
    reports = []
    with (
        progress.listening(lambda fraction, _: reports.append(fraction)),
        pytest.raises(SolveError, match=f"{name} .*{advice}") as refusal,
    ):
        solve(model, **{name: value})
    nearest = float(re.search(r"can reach is ([\d.]*\d)", str(refusal.value))[1])
    assert all(0 <= fraction <= 1 for fraction in reports)
    assert fits(solve(model, **{name: nearest}))
    with pytest.raises(SolveError, match=name):
        solve(model, **{name: nearest * (1.05 if value > nearest else 0.95)})
