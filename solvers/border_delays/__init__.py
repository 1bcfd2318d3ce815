"""Border delays (Adom and Schott 2022): what if customs cleared imports faster?"""

from pathlib import Path

from frictionlab.solvers.border_delays.countries import COUNTRIES
from frictionlab.solvers.border_delays.parameters import PAPER_SCALE
from frictionlab.solvers.border_delays.published import PUBLISHED
from frictionlab.solvers.border_delays.settings import SETTINGS, require_a_remainder
from frictionlab.solvers.core.model import Atlas, Deferred, Model, Preset
from frictionlab.solvers.core.result import Trust

MODEL = Model(
    id="border-delays",
    title="Border delays",
    question="What if customs cleared imports faster?",
    paper="Adom and Schott (2022)",
    citation=(
        "Adom, I. M., and I. Schott (2022), “Inputs delays, Firm Dynamics, and Misallocation in "
        "Sub-Saharan Africa”, working paper of 7 February 2022."
    ),
    trust=Trust(
        "partly",
        "We could not reproduce the paper's 14% gain from its printed equations. The size of any "
        "effect depends on what a day's wait costs.",
    ),
    caveats=(
        "As the paper's equations are written, a delay only keeps machines idle. The tuned cost "
        "of waiting is ours, chosen to match the paper's 14%, and is not in the paper. It is "
        "above the highest estimate that the paper cites, where our range over assumptions ends.",
        "Only imported equipment is delayed. Exports, parts and consumer goods are left out.",
        "The path over time is illustrative, not a forecast. Its first jump is overstated.",
        "We used the February 2022 text. A later version, in the Review of Economic Dynamics "
        "(vol. 53, 2024, pp. 147–172), may differ.",
    ),
    settings=SETTINGS,
    validate=require_a_remainder,
    presets=(
        Preset("one-week", "Clear in a week", {"delay_days": 7}),
        Preset("no-delay", "No delay (the paper)", {"delay_days": 0}),
        Preset("kenya", "Kenya, in a week", {"country": "KEN", "delay_days": 7}),
        Preset("tariff", "A 10% tariff", {"tariff_pct": 10}),
        Preset(
            "paper-scale",
            "No delay, tuned to 14%",
            {"delay_days": 0, "waiting_cost_pct": PAPER_SCALE},
        ),
    ),
    tiles=("output", "wage", "importer_share", "tariff_equivalent"),
    charts=("path", "types", "channels", "effects"),
    comparable={"long_run_output": "output", "long_run_consumption": "consumption"},
    path_note="The path is illustrative; not a forecast.",
    atlas=Atlas(
        ceiling=7,
        context=("paper_scale",),
        source=(
            "Each is a typical regional economy with that country's delay. Delays: World Bank "
            "Enterprise Surveys, from Adom and Schott's Table A.1, which does not date each survey."
        ),
        years={code: country.surveyed for code, country in COUNTRIES.items()},
        flags={code: country.flag for code, country in COUNTRIES.items() if country.flag},
    ),
    terms={
        "tariff equivalent": "The tariff on imported equipment that would cost as much output.",
    },
    published=PUBLISHED,
    folder=Path(__file__).parent,
    solve=Deferred("frictionlab.solvers.border_delays.report:solve"),
    measure=Deferred("frictionlab.solvers.border_delays.replication:measure"),
)
