"""The controls and presets of the supply-chains page."""

from frictionlab.solvers.core.model import Preset
from frictionlab.solvers.core.settings import (
    Choice,
    Mark,
    Number,
    Option,
    Plausible,
    Setting,
    Values,
)
from frictionlab.solvers.core.wording import level
from frictionlab.solvers.supply_chains.parameters import PAPER

PAPER_SHOCK_PCT = 10
FASTER_MEETING_RATE = 0.25  # Table A.2
WIDER_LADDER = 1.0  # Table A.1

_RANGE = "the range is ours, and is where the solver has been checked"


def _wait(values: Values, name: str) -> str:
    rate = values[name]
    assert isinstance(rate, int | float)
    return level(1 / rate, "periods")


SETTINGS: tuple[Setting, ...] = (
    Number(
        name="links_destroyed_pct",
        label="Supplier links broken",
        help="A one-off shock, such as a flood, that cuts this share of links at random.",
        source="The paper's section 3.3 cuts 10%; " + _RANGE,
        group="policy",
        unit="%",
        default=0,
        low=0,
        high=50,
        step=0.5,
        marks=(Mark(PAPER_SHOCK_PCT, "paper"),),
    ),
    Number(
        name="meeting_rate",
        label="Meeting rate after reform",
        symbol="λ",
        help="Possible suppliers, and buyers, that a firm meets each period from now on.",
        source="The paper's Table A.2 raises it to 0.25; " + _RANGE,
        group="policy",
        follows="baseline_meeting_rate",
        low=0.05,
        high=0.5,
        step=0.005,
        marks=(Mark(FASTER_MEETING_RATE, "appendix"),),
        readout=lambda values: f"One meeting on each side every {_wait(values, 'meeting_rate')}",
    ),
    Number(
        name="baseline_meeting_rate",
        label="Today's meeting rate",
        symbol="λ",
        help="Possible suppliers, and buyers, that a firm meets each period before any reform.",
        source="The paper's Table 1; " + _RANGE,
        group="today",
        default=PAPER.meeting_rate,
        low=0.05,
        high=0.5,
        step=0.005,
        marks=(Mark(PAPER.meeting_rate, "paper"),),
        plausible=Plausible(
            0.1,
            FASTER_MEETING_RATE,
            "The paper's Table A.2 tries 0.25. The lower end is our judgement.",
        ),
    ),
    Number(
        name="separation_rate",
        label="Rate at which links fail",
        symbol="δ",
        help="Links that end by accident in normal times, per link and period.",
        source="The paper's Table 1; " + _RANGE,
        group="assumptions",
        default=PAPER.separation_rate,
        low=0.005,
        high=0.05,
        step=0.0005,
        marks=(Mark(PAPER.separation_rate, "paper"),),
        readout=lambda values: f"Left alone, a link lasts {_wait(values, 'separation_rate')}",
        plausible=Plausible(0.01, 0.04),
    ),
    Number(
        name="ladder_width",
        label="Productivity gap between firms",
        symbol="z₃ − z₁",
        help="Best firms against weakest, in logs: 0.5 is 65% more output from the same inputs.",
        source="The paper's Table 1, and 1 in its Table A.1; " + _RANGE,
        group="assumptions",
        default=PAPER.ladder_width,
        low=0.25,
        high=1,
        step=0.01,
        marks=(Mark(PAPER.ladder_width, "paper"),),
        plausible=Plausible(
            0.25, WIDER_LADDER, "The paper's Table A.1 tries 1. The lower end is our judgement."
        ),
    ),
    Number(
        name="stages",
        label="Stages of production",
        symbol="H + 1",
        help="Most firms that a chain can hold. Three could be a farm, a mill and a bakery.",
        source="The paper's Table 1; " + _RANGE,
        group="assumptions",
        default=PAPER.stages,
        low=2,
        high=5,
        step=1,
        integer=True,
        marks=(Mark(PAPER.stages, "paper"),),
        plausible=Plausible(2, 4),
    ),
    Choice(
        name="acceptance",
        label="How firms judge new partners",
        help="By their long-run rules, or foreseeing the whole recovery (slower, much the same).",
        source="Our choice; the paper's section 3.3 finds that firms barely change their rules",
        group="assumptions",
        options=(Option("fixed", "Fixed rules"), Option("foresight", "Perfect foresight")),
        default="fixed",
    ),
)

_SHOCK = {"links_destroyed_pct": PAPER_SHOCK_PCT}
_FLOOD = {"links_destroyed_pct": 20}

PRESETS = (
    Preset("paper", "Paper: 10% of links break", _SHOCK),
    Preset("flood", "Flood: a fifth of links go", _FLOOD),
    Preset("flood-faster-matching", "Flood, with faster matching", _FLOOD | {"meeting_rate": 0.3}),
    Preset("faster-matching", "Faster matching alone", {"meeting_rate": 0.3}),
    Preset("wider-ladder", "Paper: more unequal firms", _SHOCK | {"ladder_width": WIDER_LADDER}),
    Preset(
        "more-meetings",
        "Paper: firms meet more often",
        _SHOCK | {"baseline_meeting_rate": FASTER_MEETING_RATE},
    ),
)
