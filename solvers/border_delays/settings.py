"""The settings of the border-delays model."""

from dataclasses import replace

from frictionlab.solvers.border_delays.countries import COUNTRIES
from frictionlab.solvers.border_delays.parameters import (
    AS_WRITTEN,
    BENCHMARK_DAYS,
    PAPER_SCALE,
    PAPER_SHARES,
    days_from_psi,
    psi_from_days,
)
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.settings import (
    Choice,
    Link,
    Mark,
    Number,
    Option,
    Plausible,
    Setting,
    Switch,
)
from frictionlab.solvers.core.wording import exact


def _psi_link(days: str) -> Link:
    return Link(days, lambda value, _: psi_from_days(value), lambda value, _: days_from_psi(value))


_DELAY = Number(
    name="delay_days",
    label="Border delay",
    unit="days",
    group="policy",
    follows="baseline_delay_days",
    low=0,
    high=35,
    step=0.5,
    marks=(Mark(BENCHMARK_DAYS, "paper"),),
    help="Average time for imported equipment to clear customs.",
    source="The paper's regional mean is 13.8 days; its countries range from 4 to 32.",
)
_PSI = Number(
    name="psi",
    label="Chance that an order clears in a week",
    symbol="ψ",
    group="policy",
    link=_psi_link("delay_days"),
    low=0.215,
    high=1,
    step=0.005,
    marks=(Mark(0.41, "paper"),),
    help="The same delay on the model's own scale. The two move together.",
    source="Table 2 pairs 13.8 days with 0.41. The formula between them is ours.",
)
_TARIFF = Number(
    name="tariff_pct",
    label="Tariff on imported equipment",
    symbol="τ",
    unit="%",
    group="policy",
    follows="baseline_tariff_pct",
    low=0,
    high=50,
    step=0.5,
    help="Its revenue is not returned to households, unless you assume so below.",
    source="The paper's benchmark has no tariff.",
)
_RESALE = Number(
    name="resale_price",
    label="Resale price of equipment",
    symbol="θ",
    group="policy",
    follows="baseline_resale_price",
    low=0.5,
    high=1,
    step=0.005,
    marks=(Mark(0.9, "paper"),),
    help="Share of its cost recovered on sale or closure. A strong lever.",
    source="Table 2.",
)


def _today(setting: Number, label: str, default: float | None, link: Link | None = None) -> Number:
    return replace(
        setting,
        name=f"baseline_{setting.name}",
        label=label,
        group="today",
        follows="",
        default=default,
        link=link,
    )


def _share(name: str, label: str, default: float, meaning: str) -> Number:
    return Number(
        name=f"baseline_{name}_pct",
        label=label,
        unit="%",
        group="today",
        fact=True,
        default=default,
        low=0.1,
        high=99,
        step=0.1,
        marks=(Mark(default, "paper"),),
        help=f"{meaning} Editing it refits the economy.",
        source="Table 3, the model's column. Firms with labour only are the remainder.",
    )


TODAYS_DELAY = _today(_DELAY, "Today's border delay", BENCHMARK_DAYS)
SHARES = tuple(
    _share(name, label, default, meaning)
    for default, (name, label, meaning) in zip(
        PAPER_SHARES,
        (
            ("type2_firms", "Firms with local equipment", "Share of firms. They import none."),
            ("type3_firms", "Firms that are importers", "Share of firms that import equipment."),
            ("type2_jobs", "Jobs in firms with local equipment", "Share of all jobs."),
            ("type3_jobs", "Jobs in importers", "Share of all jobs."),
        ),
        strict=True,
    )
)


def require_a_remainder(scenario: Scenario) -> None:
    """Refuse shares that leave no firms, or no jobs, to the type that uses labour only."""
    for pair in (SHARES[:2], SHARES[2:]):
        if sum(scenario.number(share.name) for share in pair) >= 100:
            first, second = (f"{s.name}={exact(scenario.number(s.name))} ({s.label})" for s in pair)
            raise SettingError(
                next(share.name for share in pair if share.name in scenario.given),
                f"{first} and {second} must add up to less than 100%, because firms with labour "
                "only are the remainder.",
            )


SETTINGS: tuple[Setting, ...] = (
    Choice(
        name="country",
        label="Country",
        group="today",
        pinned=True,
        default="none",
        options=(
            Option("none", "Sub-Saharan average"),
            *(
                Option(code, country.name, {"baseline_delay_days": country.delay_days})
                for code, country in sorted(COUNTRIES.items(), key=lambda item: item[1].name)
            ),
        ),
        help="Sets today's delay. The rest stays regional, unless you edit the shares.",
        source="Table A.1, from World Bank Enterprise Surveys.",
    ),
    _DELAY,
    _PSI,
    _TARIFF,
    _RESALE,
    TODAYS_DELAY,
    _today(_PSI, "Today's chance of clearing in a week", None, _psi_link("baseline_delay_days")),
    _today(_TARIFF, "Today's tariff", 0.0),
    replace(
        _today(_RESALE, "Today's resale price", 0.9),
        plausible=Plausible(
            0.75, 0.95, "The paper's Table C.3 tries 0.95. The lower end is our judgement."
        ),
    ),
    *SHARES,
    Number(
        name="waiting_cost_pct",
        label="Cost of a day's wait",
        unit="%",
        group="assumptions",
        default=AS_WRITTEN,
        low=0,
        high=3,
        step=0.01,
        marks=(Mark(AS_WRITTEN, "as written"), Mark(2.1, "cited"), Mark(PAPER_SCALE, "tuned")),
        help="Spoilage and storage, as a share of the order. The answer hinges on it.",
        source=(
            "Our extension. The paper's equations have 0, it cites estimates of up to 2.1, and "
            "2.711 is tuned to match its 14%."
        ),
        plausible=Plausible(
            0, 2.1, "From the paper's equations to the highest estimate that it cites."
        ),
    ),
    Number(
        name="capital_substitution",
        label="Ease of using local equipment instead",
        symbol="σ",
        group="assumptions",
        default=0.5,
        low=0.3,
        high=1.5,
        step=0.01,
        marks=(Mark(0.5, "paper"),),
        help="Below 1, local and imported equipment need each other.",
        source="Table 2; Table C.3 tries 1.5. The lower end is ours.",
        plausible=Plausible(
            0.3, 1.5, "The paper's Table C.3 tries 1.5. The lower end is our judgement."
        ),
    ),
    Switch(
        name="fixed_labour",
        label="Hours worked are fixed",
        group="assumptions",
        default=False,
        help="Otherwise people work less as they get richer.",
        source="Table C.3.",
    ),
    Switch(
        name="reversible_capital",
        label="Imported equipment resells at cost",
        group="assumptions",
        default=False,
        help="The resale price then applies only when a firm closes.",
        source="Table C.3.",
    ),
    Switch(
        name="rebate_tariff",
        label="Households get the tariff revenue",
        group="assumptions",
        default=False,
        help="Otherwise the revenue is lost to the economy.",
        source="Our extension.",
    ),
)
