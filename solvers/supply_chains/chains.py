"""Every chain that can exist, and the tables that say how one turns into another.

A chain is a run of linked firms in neighbouring stages. It is written as one rung per stage,
from the final producer (stage 0) upstream, with 0 for an empty stage: (2, 3, 0) is the paper's
"23-". Masses are indexed by chain, and values by chain and stage.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frictionlab.solvers.core.kernel import Array

Chain = tuple[int, ...]
Indices = NDArray[np.uint32]  # unsigned, so that kernels need not test for negative indices


class Menus(NamedTuple):
    """The choices that firms face when they meet.

    A firm that takes a new supplier keeps everything downstream of it, and one that takes a
    new buyer keeps everything upstream. Each such kept piece has a menu. Its first option is
    to have no partner, and the rest are the pieces that it could join.
    """

    start: Indices  # [menu + 1]: where each menu's options begin
    decider: Indices  # [menu]: the stage of the firm that chooses
    kept: Indices  # [menu, 2]: the kept piece's first stage, and its last stage plus one
    chain: Indices  # [option]: the kept piece joined to the partner
    partner: Indices  # [option]: the partner as a chain of its own; unused for "no partner"
    partner_span: Indices  # [option, 2]: the partner's stages, as in `kept`
    mirror: Indices  # [option]: the same link on the partner's menu; itself for "no partner"


@dataclass(frozen=True, eq=False)
class Chains:
    """The state space for a number of stages and rungs."""

    index: dict[Chain, int]
    rungs: NDArray[np.int64]  # [chain, stage]
    links: NDArray[np.int64]  # [chain]
    menus: Menus
    rises: Indices  # [move, 2]: a chain, and the same chain with one member a rung higher

    @property
    def members(self) -> NDArray[np.bool_]:
        """[chain, stage]: whether the chain has a firm at that stage."""
        return self.rungs > 0

    @property
    def producing(self) -> NDArray[np.bool_]:
        """[chain]: whether it reaches a final producer. Other chains are idle."""
        return self.rungs[:, 0] > 0

    def find(self, name: str) -> int:
        """Return the index of a chain written as "23-"."""
        return self.index[tuple(0 if rung == "-" else int(rung) for rung in name)]


@lru_cache(maxsize=8)
def all_chains(stages: int, rungs: int) -> Chains:
    """List the chains, single firms and idle ones included: 54 for three stages and rungs."""
    listed = [
        (0,) * first + members + (0,) * (stages - first - size)
        for size in range(1, stages + 1)
        for first in range(stages - size + 1)
        for members in product(range(1, rungs + 1), repeat=size)
    ]
    index = {chain: position for position, chain in enumerate(listed)}
    table = np.array(listed, dtype=np.int64)
    rises = [
        (index[chain], index[(*chain[:stage], rung + 1, *chain[stage + 1 :])])
        for chain in listed
        for stage, rung in enumerate(chain)
        if 0 < rung < rungs
    ]
    return Chains(
        index, table, (table > 0).sum(axis=1) - 1, _menus(index), _indices(rises).reshape(-1, 2)
    )


def after_cuts(chains: Chains, mass: Array, chance: float) -> Array:
    """Return the masses once every link, idle or not, is cut independently with this chance."""
    menus, mass = chains.menus, mass.copy()
    stage = np.repeat(menus.decider, np.diff(menus.start))
    for buyer in range(chains.rungs.shape[1] - 1):
        link = np.flatnonzero((stage == buyer) & (menus.partner_span[:, 0] == buyer + 1))
        cut = chance * mass[menus.chain[link]]
        mass[menus.chain[link]] -= cut
        for piece in (menus.partner[link], menus.partner[menus.mirror[link]]):
            mass += np.bincount(piece, cut, len(mass))
    return mass


def _menus(index: dict[Chain, int]) -> Menus:
    span = {chain: _span(chain) for chain in index}
    start, decider, kept_pieces = [0], [], []
    options: list[tuple[Chain, Chain | None]] = []
    for buyer in range(len(next(iter(index))) - 1):
        downstream = [chain for chain in index if span[chain][1] == buyer + 1]
        upstream = [chain for chain in index if span[chain][0] == buyer + 1]
        for stage, pieces, partners in (
            (buyer, downstream, upstream),
            (buyer + 1, upstream, downstream),
        ):
            for kept in pieces:
                options += [(kept, None), *((kept, partner) for partner in partners)]
                start.append(len(options))
                decider.append(stage)
                kept_pieces.append(kept)
    position = {option: place for place, option in enumerate(options)}
    return Menus(
        start=_indices(start),
        decider=_indices(decider),
        kept=_indices([span[kept] for kept in kept_pieces]),
        chain=_indices([index[tuple(map(max, kept, other or kept))] for kept, other in options]),
        partner=_indices([index[other or kept] for kept, other in options]),
        partner_span=_indices([span[other] if other else (0, 0) for _, other in options]),
        mirror=_indices(
            [position[other, kept] if other else at for at, (kept, other) in enumerate(options)]
        ),
    )


def _span(chain: Chain) -> tuple[int, int]:
    stages = [stage for stage, rung in enumerate(chain) if rung]
    return stages[0], stages[-1] + 1


def _indices(values: list) -> Indices:
    return np.array(values, dtype=np.uint32)
