"""The model's settings and presets."""

import math

from frictionlab.solvers.core.model import Preset
from frictionlab.solvers.core.settings import (
    Choice,
    Link,
    Mark,
    Number,
    Option,
    Plausible,
    Setting,
    Switch,
    Values,
)
from frictionlab.solvers.core.wording import level
from frictionlab.solvers.time_to_build.parameters import (
    MONTHS_PER_QUARTER,
    Parameters,
    Shock,
    extra_months,
    matching_change,
    wait_months,
)


def _number(values: Values, name: str) -> float:
    value = values[name]
    assert isinstance(value, int | float)
    return value


def _to_months(percent: float, values: Values) -> float:
    return extra_months(percent / 100, _number(values, "normal_matching_efficiency"))


def _to_percent(months: float, values: Values) -> float:
    return 100 * matching_change(months, _number(values, "normal_matching_efficiency"))


def _half_life(values: Values) -> str:
    persistence = _number(values, "persistence")
    if values["permanent"]:
        return "Not used while the change is permanent"
    if persistence <= 0.5:
        return "At least half is gone after one quarter"
    return f"Half is gone after {level(math.log(0.5) / math.log(persistence), 'quarters')}"


USUAL_WAIT = Number(
    name="baseline_wait_months",
    label="Today's wait for equipment",
    help="From order to delivery, in normal times. It moves with today's delivery rate.",
    source="Three months over today's delivery rate. Table 2's rate gives 5.49.",
    group="today",
    unit="months",
    fact=True,
    low=3.75,
    high=10,
    step=0.05,
    link=Link(
        "normal_matching_efficiency",
        from_primary=lambda rate, _: wait_months(rate),
        to_primary=lambda months, _: MONTHS_PER_QUARTER / months,
    ),
    marks=(Mark(wait_months(Parameters.matching), "US"),),
)

SETTINGS: tuple[Setting, ...] = (
    Number(
        name="matching_efficiency_pct",
        label="Change in the delivery rate",
        symbol="m",
        help="Matching efficiency: how readily equipment makers find their suppliers.",
        source="The paper's shock (Section 5.2) is −15.4%. The range is ours.",
        group="policy",
        unit="%",
        default=0.0,
        low=-55,
        high=20,
        step=0.5,
        marks=(Mark(-15.4, "paper"),),
    ),
    Number(
        name="extra_wait_months",
        label="Extra wait for equipment",
        help="The same change, as months added to the wait when it first strikes.",
        source="The paper's shock (Section 5.2) is one month. The range is ours.",
        group="policy",
        unit="months",
        low=-0.92,
        high=6.72,
        step=0.01,
        link=Link(
            "matching_efficiency_pct",
            from_primary=_to_months,
            to_primary=_to_percent,
            reads=("normal_matching_efficiency",),
        ),
        marks=(Mark(1, "paper"),),
    ),
    Number(
        name="persistence",
        label="How long the delay lasts",
        symbol="ρ",
        help="The share of the change in the delivery rate that is left a quarter later.",
        source="Table 2 of the paper. The range is ours.",
        group="policy",
        default=Shock.matching_persistence,
        low=0,
        high=0.99,
        step=0.01,
        marks=(Mark(Shock.matching_persistence, "paper"),),
        readout=_half_life,
        plausible=Plausible(0.9, 0.99),
    ),
    USUAL_WAIT,
    Number(
        name="normal_matching_efficiency",
        label="Today's delivery rate",
        symbol="μ",
        help="The chance that an open order arrives within a quarter, in normal times.",
        source="Table 2 of the paper, from US order books. The range is ours.",
        group="today",
        default=Parameters.matching,
        low=0.3,
        high=0.8,
        step=0.005,
        marks=(Mark(Parameters.matching, "US"),),
        plausible=Plausible(0.45, 0.6),
    ),
    Number(
        name="resale_price",
        label="Resale price of equipment",
        symbol="ζ",
        help="What used equipment fetches, as a share of its price when new.",
        source="Table 2 of the paper. The range is ours.",
        group="assumptions",
        default=Parameters.resale,
        low=0.6,
        high=0.95,
        step=0.005,
        marks=(Mark(0.72, "our refit"), Mark(Parameters.resale, "paper")),
        plausible=Plausible(
            0.72,
            0.9,
            "From our refit to the paper's investment spikes. The upper end is our judgement.",
        ),
    ),
    Number(
        name="technology_shock_pct",
        label="Change in technology",
        symbol="z",
        help="Every firm's productivity, for comparison. Half is gone after about eight years.",
        source=(
            "The paper's shock (Section 5.2) is −0.22%. The range is ours: about three standard "
            "deviations of its quarterly shocks."
        ),
        group="policy",
        unit="%",
        default=0.0,
        low=-2,
        high=2,
        step=0.02,
    ),
    Choice(
        name="equilibrium",
        label="Wages and interest rates",
        help="They adjust in a closed economy, and may not in a small open one.",
        source="Section 5.2 of the paper: general and partial equilibrium.",
        group="assumptions",
        options=(Option("general", "Adjust"), Option("partial", "Stay fixed")),
        default="general",
    ),
    Choice(
        name="method",
        label="Solution method",
        help="Linear is instant but approximate. Nonlinear takes a second or two.",
        source="The paper's solution is linear. The nonlinear one is our extension.",
        group="policy",
        options=(Option("linear", "Linear"), Option("nonlinear", "Nonlinear")),
        default="linear",
    ),
    Switch(
        name="permanent",
        label="Make the change permanent",
        help="Neither the change in deliveries nor that in technology ever fades.",
        source="Our extension: the paper's full model has only shocks that fade.",
        group="policy",
        default=False,
    ),
)

PRESETS = (
    Preset("one-month", "One month longer (paper)", {"extra_wait_months": 1}),
    # The linear method gives only two thirds of the first fall in GDP for a delay this long.
    Preset("three-months", "Three months longer", {"extra_wait_months": 3, "method": "nonlinear"}),
    Preset("permanent", "One month longer, for good", {"extra_wait_months": 1, "permanent": True}),
    Preset(
        "fixed-prices", "Fixed wages (paper)", {"extra_wait_months": 1, "equilibrium": "partial"}
    ),
    Preset("technology", "Technology shock (paper)", {"technology_shock_pct": -0.22}),
    Preset(
        "low-resale", "Resale at 0.72 (our refit)", {"extra_wait_months": 1, "resale_price": 0.72}
    ),
)
