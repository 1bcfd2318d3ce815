"""Supply chains with search frictions, after Esala (2023)."""

from pathlib import Path

from frictionlab.solvers.core.model import Deferred, Model
from frictionlab.solvers.core.result import Trust
from frictionlab.solvers.supply_chains.published import PUBLISHED
from frictionlab.solvers.supply_chains.settings import PRESETS, SETTINGS

MODEL = Model(
    id="supply-chains",
    title="Supply chains",
    question="What if supplier links break, and how fast do they heal?",
    paper="Esala (2023)",
    citation=(
        "Esala, L. (2023), “Supply Chain Dynamics with Search Frictions”, "
        "preliminary draft of 26 June 2023, UPF and BSE."
    ),
    trust=Trust(
        "partly",
        "Matches the paper's one headline figure without tuning, and most of its claims. "
        "The paper is a preliminary draft, and its economy is illustrative.",
    ),
    caveats=(
        "The economy is illustrative: it is not fitted to any country or industry.",
        "A period has no set length, so compare recovery times but do not read them as months.",
        "A firm has one supplier and one buyer at most, and makes its own inputs if it must.",
        "Links break at random; nothing is damaged, and no firm opens or closes.",
        "Changing the meeting rate as a reform is our extension, and its cost is not counted.",
    ),
    settings=SETTINGS,
    presets=PRESETS,
    tiles=("output", "half_life", "output_lost", "output_long_run"),
    charts=("response", "lengths", "sources", "fragility", "pairings", "growth", "reform_sources"),
    comparable={"long_run_output": "output_long_run"},
    terms={
        "half-life": "The time that output takes to get halfway to its long-run level.",
        "final producers": "Firms that sell to households, at the end of a chain.",
        "full chains": "Chains with a firm at every stage of production.",
        "matching": "How fast firms meet possible suppliers and buyers: the meeting rate.",
        "perfect foresight": "Firms foresee the whole recovery when they choose partners.",
        "periods": "A period has no set length: compare times, but do not read them as months.",
        "unit cost": "What it costs final producers to make one unit.",
        "markups": "What suppliers charge above their costs.",
    },
    published=PUBLISHED,
    folder=Path(__file__).parent,
    solve=Deferred("frictionlab.solvers.supply_chains.report:solve"),
    measure=Deferred("frictionlab.solvers.supply_chains.replication:measure"),
    warm_up=({"links_destroyed_pct": 10, "acceptance": "foresight"},),
)
