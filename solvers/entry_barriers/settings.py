"""What a user can set, and the presets."""

from collections.abc import Callable

from frictionlab.solvers.core.model import Preset
from frictionlab.solvers.core.settings import Choice, Mark, Number, Option, Plausible, Values
from frictionlab.solvers.core.wording import brief
from frictionlab.solvers.entry_barriers.countries import COUNTRIES
from frictionlab.solvers.entry_barriers.parameters import (
    ILLUSTRATIVE,
    US_SLOPE,
    Parameters,
    net_slope,
)

LOWEST_BARRIER, HIGHEST_BARRIER = -0.5, 15.0
_PAPER = Parameters()


def _entry_cost(name: str) -> Callable[[Values], str]:
    def readout(values: Values) -> str:
        barrier = values[name]
        if not isinstance(barrier, int | float):
            return "Inferred from average firm size"
        return f"Founders pay {brief(100 * (1 + barrier))}% of the real cost of starting"

    return readout


AVERAGE_SIZE = Number(
    name="baseline_average_size",
    label="Average firm size",
    help="Among firms of 10 or more workers. Today's entry barrier is inferred from it.",
    source="A country's is from the author's replication package. The range is ours.",
    group="today",
    fact=True,
    unit="workers",
    low=10,
    high=1000,
    step=1,
    sets={"baseline_entry_barrier": lambda _: None},
)
SLOPE = Number(
    name="baseline_slope",
    label="Distortion slope",
    help="How revenue per input rises with productivity. Above the US 0.15, it is distortion.",
    source="A country's is from the author's package. The top of the range is our top distortion.",
    group="today",
    fact=True,
    low=-1,
    high=0.65,
    step=0.005,
    sets={"baseline_distortion": net_slope},
    marks=(Mark(US_SLOPE, "US"),),
)

SETTINGS = (
    Choice(
        name="country",
        label="Country",
        help="Sets today's distortion, and infers today's barrier from average firm size.",
        source="The 21 countries of the author's replication package.",
        group="today",
        pinned=True,
        default="none",
        options=(
            Option("none", "An illustrative economy"),
            *(
                Option(
                    country.iso3,
                    country.name,
                    {
                        "baseline_average_size": country.average_size,
                        "baseline_slope": country.slope,
                        "baseline_distortion": country.distortion,
                        "baseline_entry_barrier": None,  # asks the solver to infer it
                    },
                )
                for country in COUNTRIES.values()
            ),
        ),
    ),
    Number(
        name="entry_barrier",
        label="Entry barrier",
        symbol="τ_E",
        help="Extra cost of starting a firm: 1 doubles it, and below 0 is a subsidy.",
        source="Today's barrier unless set. The range is ours.",
        group="policy",
        low=LOWEST_BARRIER,
        high=HIGHEST_BARRIER,
        step=0.1,
        follows="baseline_entry_barrier",
        marks=(Mark(0, "none"),),
        readout=_entry_cost("entry_barrier"),
    ),
    Number(
        name="distortion",
        label="Distortion against productive firms",
        symbol="γ",
        help="How fast taxes and obstacles rise with a firm's productivity. 0 is the US level.",
        source="Today's distortion unless set. The range is ours.",
        group="policy",
        low=0,
        high=0.5,
        step=0.005,
        follows="baseline_distortion",
        marks=(Mark(0, "US"),),
    ),
    AVERAGE_SIZE,
    SLOPE,
    Number(
        name="baseline_entry_barrier",
        label="Today's entry barrier",
        symbol="τ_E",
        help="The barrier before the reform. A country or an average size infers it.",
        source="The default is illustrative, and near the middle of the 21 countries.",
        group="today",
        low=LOWEST_BARRIER,
        high=HIGHEST_BARRIER,
        step=0.1,
        default=ILLUSTRATIVE.barrier,
        marks=(Mark(0, "none"),),
        readout=_entry_cost("baseline_entry_barrier"),
    ),
    Number(
        name="baseline_distortion",
        label="Today's distortion",
        symbol="γ",
        help="The distortion before the reform. A country or a measured slope sets it.",
        source="The default is illustrative. A country's is its measured slope less the US 0.15.",
        group="today",
        low=0,
        high=0.5,
        step=0.005,
        default=ILLUSTRATIVE.distortion,
        marks=(Mark(0, "US"),),
        plausible=Plausible(0.1, 0.37, "Our judgement. It spans 15 of the 21 countries."),
    ),
    Number(
        name="discount_factor",
        label="Patience",
        symbol="β",
        help="What next year is worth against this year. The paper's value means 5% interest.",
        source="The paper's 1/1.05. The range is ours.",
        group="assumptions",
        low=0.93,
        high=0.97,
        step=0.0005,
        default=_PAPER.beta,
        marks=(Mark(_PAPER.beta, "paper"),),
        plausible=Plausible(0.94, 0.96),
    ),
    Number(
        name="closure_rate",
        label="Yearly chance of forced closure",
        symbol="δ",
        help="Strikes firms of any size. Weak firms also close by choice.",
        source="The paper's, from the exit rate of large US firms. The range is ours.",
        group="assumptions",
        low=0.025,
        high=0.05,
        step=0.00025,
        default=_PAPER.delta,
        marks=(Mark(_PAPER.delta, "paper"),),
        plausible=Plausible(0.025, 0.035),
    ),
    Number(
        name="innovation_cost",
        label="Cost of innovating",
        symbol="η",
        help="A higher cost slows firms' growth.",
        source="The paper's, from the share of jobs in the largest US firms. The range is ours.",
        group="assumptions",
        low=0.00056,
        high=0.001,
        step=0.000005,
        default=_PAPER.eta,
        marks=(Mark(_PAPER.eta, "paper"),),
        plausible=Plausible(0.00056, 0.0007),
    ),
    Number(
        name="innovation_curvature",
        label="Extra cost of innovating faster",
        symbol="φ",
        help="The higher it is, the less firms' growth answers to profit.",
        source="The paper's, from US firms' growth with age. The range is ours.",
        group="assumptions",
        low=15,
        high=20,
        step=0.05,
        default=_PAPER.phi,
        marks=(Mark(_PAPER.phi, "paper"),),
        plausible=Plausible(15, 17),
    ),
)

_NEITHER = {"entry_barrier": 0, "distortion": 0}
PRESETS = (
    Preset("remove-barrier", "Remove the entry barrier", {"entry_barrier": 0}),
    Preset("remove-distortion", "Remove the distortion", {"distortion": 0}),
    Preset("remove-both", "Remove both", _NEITHER),
    Preset("double-barrier", "Double the entry barrier", {"entry_barrier": 4}),
    Preset("kenya", "Kenya removes both", {"country": "KEN", **_NEITHER}),
    Preset(
        "kenya-doing-business",
        "Kenya, on recorded fees",
        {
            "country": "KEN",
            "baseline_entry_barrier": round(COUNTRIES["KEN"].doing_business_barrier(_PAPER), 3),
            **_NEITHER,
        },
    ),
)
