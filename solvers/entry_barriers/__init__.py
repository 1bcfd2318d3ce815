"""Entry barriers, distortions and firm size: a reconstruction of Fattal-Jaef (2022)."""

from pathlib import Path

from frictionlab.solvers.core.model import Atlas, Deferred, Model
from frictionlab.solvers.core.result import Trust
from frictionlab.solvers.entry_barriers.countries import CENSUS_YEARS, COUNTRIES
from frictionlab.solvers.entry_barriers.published import PUBLISHED
from frictionlab.solvers.entry_barriers.settings import PRESETS, SETTINGS

MODEL = Model(
    id="entry-barriers",
    title="Entry barriers",
    question="What if starting a firm were easier?",
    paper="Fattal-Jaef (2022)",
    citation=(
        "Fattal-Jaef, R. N. (2022), “Entry Barriers, Idiosyncratic Distortions, and the Firm "
        "Size Distribution”, American Economic Journal: Macroeconomics. Reconstructed from the "
        "draft of December 2020 and its replication package."
    ),
    trust=Trust(
        "reconstruction",
        "This is not the author's code. Total gains are within 0.6 points of his in 11 "
        "countries, and about 2 to 15 points lower in the other ten.",
    ),
    caveats=(
        "This is a reconstruction from the author's 2020 draft and replication package; the "
        "journal version was not seen.",
        "A country's barrier is inferred from the size of its manufacturing firms, so it takes in "
        "anything else that makes them large.",
        "Technology is that of US manufacturing everywhere, with no capital, trade or informal "
        "firms, and it is not refitted when an assumption moves.",
        "The path over time and the welfare figure are our extension: the paper compares only "
        "long runs.",
        "Without a country or your own figures, today's economy is illustrative: no real place.",
    ),
    settings=SETTINGS,
    presets=PRESETS,
    tiles=("tfp", "welfare", "tfp_impact", "exit_rate"),
    charts=(
        "transition",
        "shares",
        "decomposition",
        "allocations",
        "barriers",
        "gains",
        "firms",
        "life_cycle",
    ),
    # Labour is fixed and all output is consumed, so both move with productivity.
    comparable={"welfare": "welfare", "long_run_output": "tfp", "long_run_consumption": "tfp"},
    atlas=Atlas(
        ceiling=0,
        source=(
            "Barriers are inferred from firm sizes in Fattal-Jaef's replication package: national "
            "censuses, and for Europe the AMADEUS database. It gives no sample sizes."
        ),
        years={code: str(CENSUS_YEARS.get(code, "not given")) for code in COUNTRIES},
        flags={},
    ),
    terms={
        "distortion": "Taxes and obstacles that weigh more on the more productive firms.",
        "entry barrier": "The extra cost of starting a firm: 1 doubles its real cost.",
        "reconstruction": "Rebuilt from the author's description, and not his own code.",
        "Doing Business": "The World Bank's survey of the official costs of running a firm.",
    },
    published=PUBLISHED,
    folder=Path(__file__).parent,
    solve=Deferred("frictionlab.solvers.entry_barriers.report:solve"),
    measure=Deferred("frictionlab.solvers.entry_barriers.replication:measure"),
)
