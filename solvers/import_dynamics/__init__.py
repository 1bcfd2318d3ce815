"""Tariffs and import prices when firms cannot switch suppliers freely (Ramanarayanan 2017)."""

from pathlib import Path

from frictionlab.solvers.core.model import Deferred, Model
from frictionlab.solvers.core.result import Trust
from frictionlab.solvers.import_dynamics.published import PUBLISHED
from frictionlab.solvers.import_dynamics.settings import PRESETS, SETTINGS

MODEL = Model(
    id="import-dynamics",
    title="Tariffs",
    question=(
        "What does a tariff do, now and over ten years, when firms cannot switch suppliers freely?"
    ),
    paper="Ramanarayanan (2017)",
    citation=(
        "Ramanarayanan, A. (2017), “Imported inputs, irreversibility, and international trade "
        "dynamics”, Journal of International Economics."
    ),
    trust=Trust(
        "partly",
        "We reproduce the paper's trade and welfare effects of cheaper imports, but not its "
        "split of yearly swings in imports (Table 4). The tariff is our extension.",
    ),
    caveats=(
        "The model is fitted to Chile's manufacturing firms in 1979–96, and covers only the "
        "inputs that firms import, not consumer goods.",
        "The tariff, and changes that are announced, phased in or temporary, are our extensions.",
        "Tariff revenue goes back to households, world prices do not respond, and no country "
        "retaliates.",
        "Everyone foresees the whole policy, there is no unemployment, and the country cannot "
        "borrow abroad.",
        "Welfare is for the average household, and says nothing about who gains or loses.",
    ),
    settings=SETTINGS,
    presets=PRESETS,
    tiles=("welfare", "welfare_steady", "import_share", "trade_elasticity"),
    charts=(
        "import_share",
        "firms",
        "margins",
        "welfare",
        "consumption",
        "elasticity",
        "importer_share",
        "margins_over_time",
    ),
    comparable={"welfare": "welfare", "long_run_consumption": "consumption"},
    terms={
        "trade elasticity": "The % change in imported over domestic inputs for each 1% in price.",
        "free switching": "An economy in which any firm can start or stop importing each year.",
        "slow switching": "An economy in which firms do not always get the chance to switch.",
        "import ratio": "Imported inputs over domestic ones.",
    },
    published=PUBLISHED,
    folder=Path(__file__).parent,
    solve=Deferred("frictionlab.solvers.import_dynamics.report:solve"),
    measure=Deferred("frictionlab.solvers.import_dynamics.replication:measure"),
)
