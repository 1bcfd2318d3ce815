"""Checks that rest on no other solver: closed forms, identities and a slow, obvious solution."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize_scalar

import frictionlab
from frictionlab import SolveError
from frictionlab.solvers.border_delays import equilibrium, kernels, upgrading
from frictionlab.solvers.border_delays.adjustment import adjust
from frictionlab.solvers.border_delays.calibration import calibrate
from frictionlab.solvers.border_delays.equilibrium import labour_shares, solve_equilibrium
from frictionlab.solvers.border_delays.importers import solve_importers
from frictionlab.solvers.border_delays.measures import tariff_equivalent
from frictionlab.solvers.border_delays.parameters import Assumptions, Policy, Technology
from frictionlab.solvers.border_delays.productivity import chain

FRICTIONS = [
    Policy(psi=1, theta=1.0),
    Policy(psi=0.3, theta=1.0),
    Policy(psi=1, tau=0.3, theta=1.0),
    Policy(psi=1, theta=0.6),
    Policy(psi=0.5, tau=0.1, theta=0.8),
]


def revenue(tech):
    """Return a(ε): output less wages is a·K^â at w = A = 1."""
    return (1 - tech.beta) * (chain(tech).epsilon * tech.beta**tech.beta) ** (1 / (1 - tech.beta))


def aggregate(tech, local, foreign):
    power, weight = 1 - 1 / tech.sigma, 1 / tech.sigma
    return (tech.phi**weight * local**power + (1 - tech.phi) ** weight * foreign**power) ** (
        1 / power
    )


def test_productivity_has_the_stated_spread_and_persistence():
    tech = Technology()
    found = chain(tech)
    logs = np.log(found.epsilon)
    assert found.stationary @ found.P == approx(found.stationary)
    assert found.stationary @ logs**2 == approx(tech.spread**2)
    assert found.P @ logs == approx(tech.persistence * logs)


@pytest.mark.parametrize("sigma", [0.3, 0.5, 1.0, 1.5])
@pytest.mark.parametrize("k", [0.01, 0.4])
def test_local_capital_maximises_expected_profit(sigma, k):
    tech = Technology(sigma=sigma + 1e-6)  # the formula for K is a limit at σ = 1

    def loss(local):
        made = [aggregate(tech, local, foreign) ** tech.alpha_hat for foreign in (k, 0.7)]
        return local - np.dot([0.59, 0.41], made) / tech.alpha_hat

    best = minimize_scalar(loss, bounds=(1e-4, 3), options={"xatol": 1e-10}).x
    found = kernels.choose_local_capital(
        np.array([k]), np.array([0.7]), 0.41, sigma, 0.4, tech.alpha_hat
    )
    assert found[1, 0] == approx(best, rel=1e-4)


def test_without_frictions_importers_hold_the_static_optimum():
    tech = Technology()
    r = tech.user_cost(1.0)
    K = (tech.alpha_hat * revenue(tech) / r) ** (1 / (1 - tech.alpha_hat))
    profit = revenue(tech) * K**tech.alpha_hat - r * K
    value = np.linalg.solve(np.eye(9) - tech.b * chain(tech).P, tech.b * profit)
    found = solve_importers(tech, Policy(psi=1, theta=1.0))
    # Interpolation between nodes 0.2% apart errs by about the square of that.
    assert found.buy_up_to == approx((1 - tech.phi) * K, rel=1e-5)
    assert found.value == approx(value, rel=1e-5)


def value_with_orders_as_a_state(tech, policy):
    """Iterate on the paper's (B.13) over (ε, installed, installed plus ordered), on a grid."""
    r, s, b, psi = tech.user_cost(policy.theta), tech.salvage(policy.theta), tech.b, policy.psi
    a, P = revenue(tech), chain(tech).P
    best = (tech.alpha_hat * a / r) ** (1 / (1 - tech.alpha_hat))
    grid = np.append(0, np.geomspace(best[0] / 12, best[-1], 70))
    k, z = np.meshgrid(grid, grid, indexing="ij")  # after this week's orders and sales
    local = np.geomspace(best[0] / 200, best[-1], 300)[:, None]
    with np.errstate(divide="ignore"):
        made = aggregate(tech, local, grid) ** tech.alpha_hat
    expected = (1 - psi) * made[:, :, None] + psi * made[:, None, :]
    flow = np.array([b * (one * expected - r * local[:, :, None]).max(axis=0) for one in a])
    flow += s * (psi * z + (1 - psi) * k) - b * (1 - psi) * tech.omega * (z - k)

    def later(V, new_k, new_z):
        """Read V between nodes, first along the diagonal and then across it."""
        i, j = (np.interp(x, grid, np.arange(grid.size)) for x in (new_k, new_z))
        i0, j0 = (np.minimum(x.astype(int), grid.size - 2) for x in (i, j))
        di, dj = i - i0, j - j0
        along = np.minimum(di, dj)
        return (
            (1 - np.maximum(di, dj)) * V[:, i0, j0]
            + along * V[:, i0 + 1, j0 + 1]
            + (di - along) * V[:, i0 + 1, j0]
            + (dj - along) * V[:, i0, j0 + 1]
        )

    V = np.zeros((a.size, *k.shape))
    worn_k, worn_z = (1 - tech.delta) * k, (1 - tech.delta) * z
    for _ in range(400):
        EV = np.tensordot(P, V, 1)
        late = later(EV, worn_k, np.maximum(z - tech.delta * k, worn_k))
        stay = flow + b * (psi * later(EV, worn_z, worn_z) + (1 - psi) * late)
        stay = np.where(z >= k, stay, -np.inf)
        cost = (1 + policy.tau) * z
        buy = np.maximum.accumulate((stay - cost)[:, :, ::-1], axis=2)[:, :, ::-1] + cost
        diagonal = np.diagonal(stay, axis1=1, axis2=2)
        sell = np.maximum.accumulate(diagonal - policy.theta * grid, axis=1) + policy.theta * grid
        V = buy
        V[:, *np.diag_indices(grid.size)] = np.maximum(np.diagonal(buy, axis1=1, axis2=2), sell)
    return V[:, 0, 0]


@pytest.mark.parametrize("policy", [Policy(psi=1, tau=0.1), Policy(psi=0.41, theta=0.7)])
def test_importers_are_worth_what_a_brute_force_solution_says(policy):
    # Faster rates than the paper's, so that plain iteration converges on a small grid.
    tech = Technology(
        omega=0.05, rho=0.99, delta=0.02, x=0.02, persistence=0.97, spread=0.06, states=3
    )
    # The brute-force grid has nodes 5% apart, which costs its firms under 1% of their value.
    assert solve_importers(tech, policy).value == approx(
        value_with_orders_as_a_state(tech, policy), rel=0.01
    )


@pytest.mark.parametrize("rebate", [False, True])
@pytest.mark.parametrize("policy", FRICTIONS)
def test_without_discounting_households_consume_wages_and_rebates(policy, rebate):
    """Free entry then leaves no dividends, whatever the friction, if every flow is counted."""
    assumptions = Assumptions(Technology(omega=0.1, rho=1.0), rebate=rebate)
    economy = solve_equilibrium(assumptions, calibrate(assumptions), policy)
    income = economy.wage * economy.jobs.sum() + rebate * economy.tariff_revenue
    assert economy.consumption == approx(income, rel=1e-9)
    assert (economy.tariff_revenue > 0) == (policy.tau > 0)


def test_households_choose_their_hours():
    assumptions = Assumptions()
    fit = calibrate(assumptions)
    economy = solve_equilibrium(assumptions, fit, FRICTIONS[-1])
    supply = (economy.wage / (fit.disutility * economy.consumption)) ** (1 / assumptions.chi)
    assert economy.jobs.sum() == approx(supply, rel=1e-12)


def test_the_equivalent_tariff_gives_the_same_output():
    assumptions, delayed = Assumptions(Technology(omega=0.1)), Policy(psi=0.3, tau=0.05)
    fit = calibrate(assumptions)
    taxed = replace(delayed, psi=1, tau=0.05 + tariff_equivalent(assumptions, fit, delayed))
    outputs = [
        solve_equilibrium(assumptions, fit, policy).total_output for policy in (delayed, taxed)
    ]
    assert outputs[0] == approx(outputs[1], rel=1e-7)


def test_the_path_clears_the_labour_market_and_reaches_the_new_economy():
    assumptions = Assumptions(Technology(omega=0.26))
    tech, fit = assumptions.technology, calibrate(assumptions)
    old, new = (solve_equilibrium(assumptions, fit, Policy(psi=psi)) for psi in (0.41, 1))
    path = adjust(tech, old, new, years=200)
    assert path.masses[0] == approx(old.masses.sum(axis=1))
    assert path.output @ labour_shares(tech) / path.wage == approx(new.jobs.sum(), rel=1e-10)
    assert path.output[-1] == approx(new.output, rel=1e-7)
    assert adjust(tech, old, new, years=100).wage == approx(path.wage[:101], rel=1e-12)


@pytest.mark.parametrize(
    ("module", "name", "value", "reason"),
    [
        (upgrading, "MAX_ITERATIONS", 1, "did not settle"),
        (equilibrium, "WAGE_BRACKET", (2, 3), "no wage"),
    ],
)
def test_a_cap_or_a_bad_bracket_is_a_failure(monkeypatch, module, name, value, reason):
    fit = calibrate(Assumptions())
    monkeypatch.setattr(module, name, value)
    with pytest.raises(SolveError, match=reason):
        solve_equilibrium(Assumptions(), fit, Policy(psi=0.777))


def test_where_a_delay_ends_importing_its_equivalent_is_the_lowest_tariff_that_does():
    def equivalent(tariff):
        settings = {"delay_days": 0, "baseline_resale_price": 0.6, "baseline_tariff_pct": tariff}
        return frictionlab.solve("border-delays", **settings).headline["tariff_equivalent"].value

    def imports(tariff):
        settings = {"baseline_delay_days": 0, "baseline_resale_price": 0.6}
        result = frictionlab.solve("border-delays", baseline_tariff_pct=tariff, **settings)
        return result.shares["firms"].baseline[2] > 0

    lowest = 20 + equivalent(20)
    assert imports(lowest - 0.01)
    assert not imports(lowest + 0.01)
    assert 19.5 + equivalent(19.5) == approx(lowest, abs=1e-4)
