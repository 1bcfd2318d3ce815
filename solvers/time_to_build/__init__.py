"""Supply chain disruptions and time to build, after Meier (2020)."""

from pathlib import Path

from frictionlab.solvers.core.model import Deferred, Model
from frictionlab.solvers.core.result import Trust
from frictionlab.solvers.time_to_build.published import PUBLISHED
from frictionlab.solvers.time_to_build.settings import PRESETS, SETTINGS

MODEL = Model(
    id="time-to-build",
    title="Delivery times",
    question="What if equipment takes longer to arrive?",
    paper="Meier (2020)",
    citation=(
        "Meier, M. (2020), “Supply Chain Disruptions, Time to Build, and the Business Cycle”, "
        "working paper, Universität Mannheim, 15 March 2020."
    ),
    trust=Trust(
        "partly",
        "We roughly reproduce the paper's loss of productivity, but our falls in GDP and "
        "investment are about a third of its figures. We have not tuned the model.",
    ),
    caveats=(
        "With the paper's printed parameters, our falls in GDP and investment are about a third of "
        "those it reports, and the cause is unknown.",
        "The model is fitted to US manufacturing, and only equipment is delayed, not parts or "
        "consumer goods.",
        "Linear results are approximate: at the paper's parameters they understate the first "
        "effect of a passing disruption, and overstate that of a passing improvement or a "
        "permanent disruption.",
        "The first quarter's figures are the least certain: they are the small difference between "
        "slower deliveries and larger orders.",
        "There is no inflation, unemployment, trade or policy response.",
    ),
    settings=SETTINGS,
    presets=PRESETS,
    tiles=("output", "investment", "tfp", "wait"),
    charts=(
        "output",
        "firms",
        "channels",
        "investment",
        "channels_over_time",
        "inputs",
        "firms_over_time",
        "wait",
    ),
    terms={
        "misallocation": "Equipment sitting in firms other than those that could use it best.",
        "direct channel": "The effect of fewer deliveries, if equipment stayed well matched.",
        "backlog": "The value of orders that are placed but not yet delivered.",
        "delivery rate": "The chance that an open order arrives within a quarter.",
        "nonlinear": "Solved in full for a shock of this size: slower, but not approximate.",
        "linear": "Scaled up from a very small shock: instant, but approximate.",
    },
    published=PUBLISHED,
    folder=Path(__file__).parent,
    solve=Deferred("frictionlab.solvers.time_to_build.report:solve"),
    measure=Deferred("frictionlab.solvers.time_to_build.replication:measure"),
)
