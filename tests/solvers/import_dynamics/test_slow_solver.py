"""The same model solved the slow, obvious way, sharing only its parameters with the product.

It has its own grid, linear cut-offs, plain iteration and a general root finder. Tolerances
allow for those cut-offs, and for its short horizon.
"""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, root

from frictionlab.solvers.import_dynamics.parameters import FREE_SWITCHING, IRREVERSIBLE
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.response import LONG_RUN, respond

YEARS = 60
NODES = np.arange(101)


class SlowEconomy:
    def __init__(self, par):
        self.par = par
        z = np.linspace(-4.5, 5.5, len(NODES)) * par.sigma_z / np.sqrt(1 - par.rho**2)
        moves = np.exp(-0.5 * ((z[None] - par.rho * z[:, None]) / par.sigma_z) ** 2)
        g = np.exp(-0.5 * (z / par.sigma_z) ** 2)
        self.size, self.moves, self.g = np.exp(z), moves / moves.sum(1)[:, None], g / g.sum()

    def profits(self, wage, price):
        """Profits for each unit of e^z, from the input price indices of the paper's (3) and (5)."""
        p = self.par
        bundle = np.array([1, (1 + (p.base_price * price) ** (1 - p.sigma)) ** (1 / (1 - p.sigma))])
        h = (bundle / p.theta) ** p.theta * (wage / p.alpha) ** p.alpha
        return p.gamma * h ** (-1 / p.gamma)

    def back(self, values, profits, discount):
        p = self.par
        out, into = discount * values @ self.moves.T
        costs = p.phi_0 / (1 - p.delta), p.phi_1 / (1 - p.delta), p.kappa_m
        above = [np.clip(NODES - np.interp(c, into - out, NODES) + 0.5, 0, 1) for c in costs]
        start, stay, enter = p.eta_d * above[0], 1 - p.eta_m * (1 - above[1]), above[2]
        future = [
            (1 - p.delta) * (chance * into + (1 - chance) * out) - chance * cost
            for chance, cost in ((start, p.phi_0), (stay, p.phi_1))
        ]
        entry_value = self.g @ (enter * (into - p.kappa_m) + (1 - enter) * out)
        return np.outer(profits, self.size) + future, (start, stay, enter), entry_value

    def forward(self, masses, chances, entry):
        p, (start, stay, enter) = self.par, chances
        alive, new = (1 - p.delta) * masses, entry * self.g
        out = alive[0] * (1 - start) + alive[1] * (1 - stay) + new * (1 - enter)
        into = alive[0] * start + alive[1] * stay + new * enter
        paid = p.phi_0 * start @ masses[0] + p.phi_1 * stay @ masses[1] + p.kappa_m * enter @ new
        return np.array([out, into]) @ self.moves, paid + p.kappa_e * entry

    def totals(self, masses, wage, price, tariff, paid):
        """Return labour demand, consumption and the import share."""
        p = self.par
        output = self.profits(wage, price) / p.gamma * (masses @ self.size)
        spent = p.theta * output[1] / (1 + (p.base_price * price) ** (p.sigma - 1))
        domestic = p.theta * output.sum() - spent
        consumption = output.sum() - domestic - spent / (1 + tariff) - paid
        return p.alpha * output.sum() / wage, consumption, spent / (spent + price * domestic)

    def steady(self, price, tariff):
        def iterate(wage):
            values, profits = np.zeros((2, len(NODES))), self.profits(wage, price)
            for _ in range(250):
                values, chances, entry_value = self.back(values, profits, self.par.beta)
            return values, chances, entry_value

        wage = brentq(lambda w: np.log(iterate(w)[2] / self.par.kappa_e), 0.4, 0.7, xtol=1e-9)
        values, chances, _ = iterate(wage)
        masses = np.zeros_like(values)
        for _ in range(600):
            masses, paid = self.forward(masses, chances, 1.0)
        entry = 1 / self.totals(masses, wage, price, tariff, paid)[0]
        _, consumption, share = self.totals(entry * masses, wage, price, tariff, entry * paid)
        return np.array([wage, consumption, entry]), share, values, entry * masses

    def path(self, price, tariff):
        """Return wages, consumption and the import share in each year, in % from today."""
        today, today_share, _, first = self.steady(1.0, 0.0)
        final, _, last, _ = self.steady(price[-1], tariff[-1])

        def simulate(relative):
            wage, consumption, entry = relative.reshape(3, YEARS) * final[:, None]
            growth = np.append(consumption[1:] / consumption[:-1], 1)
            values, masses, plans, rows = last, first, [], []
            for t in reversed(range(YEARS)):
                discount = self.par.beta * growth[t] ** -self.par.nu
                values, *plan = self.back(values, self.profits(wage[t], price[t]), discount)
                plans.insert(0, plan)
            for t, (chances, entry_value) in enumerate(plans):
                following, paid = self.forward(masses, chances, entry[t])
                labour, supply, share = self.totals(masses, wage[t], price[t], tariff[t], paid)
                entering = entry_value / self.par.kappa_e if t < YEARS - 1 else entry[t] / final[2]
                rows.append([labour, supply / consumption[t], entering, share])
                masses = following
            return np.array(rows).T

        found = root(lambda x: simulate(x)[:3].ravel() - 1, np.ones(3 * YEARS), tol=1e-7)
        assert np.abs(found.fun).max() < 1e-5
        wage, consumption, _ = found.x.reshape(3, YEARS) * (final / today)[:, None]
        return 100 * (np.array([wage, consumption, simulate(found.x)[3] / today_share]) - 1)


@pytest.mark.parametrize(
    ("par", "policy"),
    [
        (FREE_SWITCHING, Policy(price_change=-0.1)),
        (IRREVERSIBLE, Policy(tariff=0.2, delay=2, phase=3)),
    ],
)
def test_the_transition_matches(par, policy):
    wage, consumption, share = SlowEconomy(par).path(*policy.schedule(YEARS))[:, :20]
    fast = respond(par, policy)
    assert fast.wage[1:21] == approx(wage, abs=0.02)
    assert fast.consumption[1:21] == approx(consumption, abs=0.03)
    assert fast.import_share[1:21] == approx(share, abs=0.15)


def test_the_long_run_matches_for_a_cut_from_todays_tariff():
    slow = SlowEconomy(IRREVERSIBLE)
    (today, *_), (final, *_) = slow.steady(1.0, 0.3), slow.steady(1.1 / 1.3, 0.1)
    fast = respond(IRREVERSIBLE, Policy(tariff=0.1, baseline_tariff=0.3))
    expected = 100 * (final / today - 1)[:2]
    assert [fast.wage[LONG_RUN], fast.welfare_steady] == approx(expected, abs=0.02)
