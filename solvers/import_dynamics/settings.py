"""The model's settings and presets."""

from frictionlab.solvers.core.model import Preset
from frictionlab.solvers.core.settings import Mark, Number, Plausible, Setting, Switch, Values
from frictionlab.solvers.core.wording import level
from frictionlab.solvers.import_dynamics.parameters import Parameters, Targets, with_friction

PERMANENT = "permanent"

_TIMING_SOURCE = "Our extension. The paper's change is immediate and permanent."


def _chances_to_switch(values: Values) -> str:
    par = with_friction(float(values["irreversibility"] or 0))
    return (
        f"Each year {level(100 * par.eta_d, '%')} of non-importers get a chance to start (η_d), "
        f"and {level(100 * par.eta_m, '%')} of importers to stop (η_m)."
    )


def _fact(name: str, label: str, meaning: str, default: float, low: float, high: float) -> Number:
    return Number(
        name=f"baseline_{name}",
        label=label,
        help=meaning,
        source="Chile's manufacturing firms in 1979–96 (Section 3.1). The range is ours.",
        group="today",
        fact=True,
        unit="%" if name.endswith("_pct") else "times",
        low=low,
        high=high,
        step=0.1,
        default=default,
        marks=(Mark(default, "Chile"),),
    )


# In the order of `Targets`.
FACTS = (
    _fact(
        "importer_share_pct",
        "Firms that import",
        "Share of firms that import some of their inputs.",
        Targets.importer_share,
        low=1,
        high=95,
    ),
    _fact(
        "importer_size_ratio",
        "Importers' relative size",
        "An average importer's spending on inputs, over an average non-importer's.",
        Targets.size_ratio,
        low=1,
        high=30,
    ),
    _fact(
        "start_rate_pct",
        "Firms that start importing each year",
        "Share of surviving non-importers. It cannot exceed the share that get the chance.",
        Targets.start_rate,
        low=0.1,
        high=50,
    ),
    _fact(
        "stop_rate_pct",
        "Firms that stop importing each year",
        "Share of surviving importers. Stopping must roughly balance starting.",
        Targets.stop_rate,
        low=0.1,
        high=90,
    ),
)

SETTINGS: tuple[Setting, ...] = (
    Number(
        name="tariff_pct",
        label="New tariff on imported inputs",
        symbol="τ",
        help="The rate after the change. Its revenue goes back to households.",
        source="Our extension: the paper changes the import price, and has no tariff revenue.",
        group="policy",
        unit="%",
        low=0,
        high=60,
        step=0.5,
        follows="baseline_tariff_pct",
    ),
    Number(
        name="baseline_tariff_pct",
        label="Today's tariff",
        symbol="τ₀",
        help="Set it above the new tariff to study a cut. Today's imports stay the same.",
        source="Our extension. At zero, today's economy is the paper's.",
        group="today",
        unit="%",
        low=0,
        high=30,
        step=0.5,
        default=0.0,
    ),
    *FACTS,
    Number(
        name="import_price_pct",
        label="Change in import prices",
        help="World prices or shipping costs. Unlike a tariff, this raises no revenue.",
        source="The paper cuts the price by 10% (Table 5) and by 20% (Section 3.3.3).",
        group="policy",
        unit="%",
        low=-30,
        high=50,
        step=1,
        default=0.0,
        marks=(Mark(-10, "paper"),),
    ),
    Number(
        name="irreversibility",
        label="Difficulty of switching suppliers",
        symbol="η",
        help="Irreversibility: how rarely a firm gets the chance to start or stop importing.",
        source="0 and 1 are the paper's two economies (Table 2). The scale between them is ours.",
        group="policy",
        low=0,
        high=1,
        step=0.01,
        default=1.0,
        marks=(Mark(0, "free switching"), Mark(1, "paper's Chile")),
        readout=_chances_to_switch,
        plausible=Plausible(0.5, 1),
    ),
    Number(
        name="input_substitution",
        label="Ease of using domestic inputs instead",
        symbol="σ",
        help="The higher it is, the more importers react to prices, and the less they gain.",
        source="Table 1. The range is ours, and is where Chile's facts can be fitted.",
        group="assumptions",
        low=1.9,
        high=2.5,
        step=0.01,
        default=Parameters.sigma,
        marks=(Mark(Parameters.sigma, "paper"),),
        plausible=Plausible(
            2, 2.5, "Our judgement. The paper notes lower estimates of the gain from importing."
        ),
    ),
    Number(
        name="risk_aversion",
        label="Dislike of uneven consumption",
        symbol="ν",
        help="The higher it is, the more slowly households fund new firms.",
        source="Table 1. The range is ours.",
        group="assumptions",
        low=1,
        high=3,
        step=0.1,
        default=Parameters.nu,
        marks=(Mark(Parameters.nu, "paper"),),
        plausible=Plausible(1, 3),
    ),
    Number(
        name="closure_rate",
        label="Yearly chance that a firm closes",
        symbol="δ",
        help="Faster turnover lets new firms change the mix of importers sooner.",
        source="Table 1. The range is ours.",
        group="assumptions",
        low=0.025,
        high=0.08,
        step=0.001,
        default=Parameters.delta,
        marks=(Mark(Parameters.delta, "paper"),),
        plausible=Plausible(0.025, 0.06),
    ),
    Switch(
        name="recalibrate",
        label="Refit both economies to the facts",
        help="On: each economy matches the same facts. Off: only the chances to switch differ.",
        source="The paper refits each of its two economies to four facts (Section 3.1).",
        group="assumptions",
        default=True,
    ),
    Number(
        name="delay_years",
        label="Announced ahead by",
        help="Firms and households hear the plan now, and can prepare for it.",
        source=_TIMING_SOURCE,
        group="policy",
        unit="years",
        low=0,
        high=10,
        step=0.1,
        default=0.0,
    ),
    Number(
        name="phase_years",
        label="Phased in over",
        help="The change comes in equal yearly steps. At 1 it comes all at once.",
        source=_TIMING_SOURCE,
        group="policy",
        unit="years",
        low=1,
        high=10,
        step=0.1,
        default=1.0,
    ),
    Number(
        name="duration_years",
        label="Lasts for",
        help="Counted from its start. Everyone knows when the change will end.",
        source=_TIMING_SOURCE,
        group="policy",
        unit="years",
        low=1,
        high=20,
        step=1,
        integer=True,
        word=PERMANENT,
        default=PERMANENT,
    ),
)

PRESETS = (
    Preset("tariff", "A 20% tariff", {"tariff_pct": 20}),
    Preset("announced", "20%, with 3 years' notice", {"tariff_pct": 20, "delay_years": 3}),
    Preset("temporary", "20%, for 4 years only", {"tariff_pct": 20, "duration_years": 4}),
    Preset("free-trade", "Scrap a 10% tariff", {"baseline_tariff_pct": 10, "tariff_pct": 0}),
    Preset("paper", "Paper: imports 10% cheaper", {"import_price_pct": -10}),
    Preset("paper-large", "Paper: imports 20% cheaper", {"import_price_pct": -20}),
)
