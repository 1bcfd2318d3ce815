from itertools import product

import numpy as np
import pytest

from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.supply_chains import MODEL
from frictionlab.solvers.supply_chains.chains import all_chains


@pytest.fixture(scope="session")
def solve():
    return lambda **settings: run(resolve(MODEL, settings))


@pytest.fixture(scope="session")
def ours():
    return MODEL.measure()


@pytest.fixture(scope="session")
def obvious():
    return ObviousEconomy


class ObviousEconomy:
    """The model written out meeting by meeting. It shares only the order of chains with ours."""

    def __init__(self, p, band=0.001):
        self.p, self.band = p, band
        self.index = all_chains(p.stages, p.rungs).index
        self.chains = list(self.index)
        self.member = np.array(self.chains) > 0
        self.meetings = [
            np.array(
                [
                    self._meeting(x, y, link)
                    for x, y in product(self.chains, repeat=2)
                    if x[link] and y[link + 1]
                ]
            ).T
            for link in range(p.stages - 1)
        ]
        self.accidents = np.array([self._accidents(stage) for stage in range(p.stages)])
        self.profit = np.array([self.cost(x) ** (1 - p.demand_elasticity) for x in self.chains])

    def cost(self, chain, stage=0):
        """Unit cost by the paper's equations (2) and (4); infinite for an idle chain."""
        p = self.p
        if not chain[stage]:
            return np.inf
        productivity = np.exp((chain[stage] - 1) * p.ladder_width / (p.rungs - 1))
        if stage + 1 == p.stages or not chain[stage + 1]:
            return 1 / productivity
        price = (1 + p.markup) * self.cost(chain, stage + 1) / np.exp(p.link_quality)
        return price**p.input_share / productivity

    def generators(self, mass, value):
        """Return Q by [stage, from, to]."""
        rates = self.accidents.copy()
        for link, (buyer, seller, joined, old_supplier, old_buyer) in enumerate(self.meetings):
            rate = self.p.meeting_rate * self._accepts(value[:, link], buyer, joined)
            rate *= self._accepts(value[:, link + 1], seller, joined)
            for h, q in enumerate(rates):
                np.add.at(q, (buyer, joined if h <= link else old_supplier), rate * mass[seller])
                np.add.at(q, (seller, joined if h > link else old_buyer), rate * mass[buyer])
        rates *= self.member.T[:, :, None]
        return rates - rates.sum(axis=2)[:, :, None] * np.eye(len(mass))

    def drifts(self, mass, value, demand=1.0):
        """Return dn/dt, read off each chain's first member, and the Bellman residual."""
        q = self.generators(mass, value)
        dn = (mass @ q)[self.member.argmax(axis=1), np.arange(len(mass))]
        flow = demand * self.profit[:, None] * self.member - self.p.discount_rate * value
        return dn, flow + np.einsum("hxy,yh->xh", q, value)

    def pieces(self, chain, link):
        empty = (0,) * len(chain)
        return chain[: link + 1] + empty[link + 1 :], empty[: link + 1] + chain[link + 1 :]

    def _meeting(self, x, y, link):
        joined = x[: link + 1] + y[link + 1 :]
        dropped = self.pieces(x, link)[1], self.pieces(y, link)[0]
        return [self.index.get(chain, 0) for chain in (x, y, joined, *dropped)]

    def _accepts(self, value, present, joined):
        chance = np.clip(0.5 + np.log(value[joined] / value[present]) / (2 * self.band), 0, 1)
        return chance * (present != joined)

    def _accidents(self, stage):
        p, rates = self.p, np.zeros((len(self.chains),) * 2)
        for x, at in self.index.items():
            for h in range(p.stages) if x[stage] else ():
                for step, rate in ((1, p.rise_rate), (-1, p.fall_rate)):
                    if x[h] and 1 <= x[h] + step <= p.rungs:
                        rates[at, self.index[(*x[:h], x[h] + step, *x[h + 1 :])]] += rate
                if h + 1 < p.stages and x[h] and x[h + 1]:
                    rates[at, self.index[self.pieces(x, h)[stage > h]]] += p.separation_rate
        return rates
