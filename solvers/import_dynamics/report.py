"""Solves a scenario, and lays out its result."""

from frictionlab.solvers.core.facts import fitted
from frictionlab.solvers.core.figures import Figure, Fitted, Paths, Series
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.wording import brief, change, level
from frictionlab.solvers.import_dynamics import story
from frictionlab.solvers.import_dynamics.breakdowns import MARGINS, firm_shares, margins
from frictionlab.solvers.import_dynamics.calibration import CHILE, facts
from frictionlab.solvers.import_dynamics.charts import charts
from frictionlab.solvers.import_dynamics.experiment import Experiment, conduct
from frictionlab.solvers.import_dynamics.parameters import FREE_SWITCHING
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.published import PAPER_WELFARE
from frictionlab.solvers.import_dynamics.response import LONG_RUN, Response
from frictionlab.solvers.import_dynamics.settings import FACTS

_YEARS = 100


def solve(scenario: Scenario) -> Result:
    """Return what the scenario does, beside what it would do if firms could switch freely."""
    case = conduct(scenario)
    own, free = case.own, case.free
    shares = {"firms": firm_shares(own, LONG_RUN), "firms_free": firm_shares(free, LONG_RUN, True)}
    splits = {"import_ratio": margins(own, LONG_RUN)}
    if case.policy.temporary:
        shares["firms_last_year"] = firm_shares(own, case.focus)
        splits["import_ratio_last_year"] = margins(own, case.focus)
    fit: dict[str, Fitted] = {}
    for fact, value in zip(FACTS, facts(case.par), strict=True):
        fit |= fitted(fact, scenario.number(fact.name), value)
    return Result(
        summary=story.summary(case),
        headline=_headline(case),
        context=_context(case),
        paths=_paths(case),
        shares=shares,
        decompositions=splits,
        charts=charts(case),
        fit=fit,
        warnings=story.warnings(case),
        diagnostics={
            "residual": max(own.residual, free.residual),
            "iterations": max(own.iterations, free.iterations),
            **{
                name: getattr(case.par, name)
                for name in ("eta_d", "eta_m", "sigma_z", "kappa_m", "phi_0", "phi_1")
            },
        },
    )


def _headline(case: Experiment) -> dict[str, Figure]:
    own = case.own

    def long_run(label: str, timeline: list[float], unit: str = "%", note: str = "") -> Figure:
        if case.policy.temporary:
            note = f"in the long run; {change(timeline[case.focus], unit)} {case.when}"
        return Figure(label, unit, timeline[LONG_RUN], note=note or "in the long run")

    before, after = (level(own.import_share_level[t], "%") for t in (0, LONG_RUN))
    importers = (own.importer_share_level - own.importer_share_level[0]).tolist()
    elasticity, free_elasticity = case.long_run_elasticities()
    horizon = "in the long run" + (
        "" if case.price_moves_for_good else ", for a small lasting change"
    )
    steady = "the change is temporary" if case.policy.temporary else "ignores the transition"
    return {
        "welfare": Figure("Welfare", "%", own.welfare, note="counting the transition"),
        "welfare_steady": Figure("Welfare, long run only", "%", own.welfare_steady, note=steady),
        "import_share": long_run(
            "Imports' share of inputs",
            own.import_share.tolist(),
            note=f"in the long run, from {before} to {after}" if before != after else "",
        ),
        "consumption": long_run("Consumption", own.consumption.tolist()),
        "wage": long_run("Wages", own.wage.tolist()),
        "trade_elasticity": Figure("Trade elasticity", "", elasticity, False, horizon),
        "importer_share": long_run("Share of firms that import", importers, "pp"),
        "firms": long_run("Number of firms", own.firms.tolist()),
        "welfare_free": _free_welfare(case),
        "welfare_steady_free": Figure(
            "Welfare, long run only, free switching", "%", case.free.welfare_steady, note=steady
        ),
        "trade_elasticity_free": Figure(
            "Trade elasticity, free switching", "", free_elasticity, False, horizon
        ),
    }


def _free_welfare(case: Experiment) -> Figure:
    note = "counting the transition"
    return Figure("Welfare with free switching", "%", case.free.welfare, note=note)


def _context(case: Experiment) -> dict[str, Figure]:
    """Set free switching beside the answer, and the paper's figure if this is its experiment."""
    policy, degree, context = case.policy, case.irreversibility, {}
    if degree > 0 and policy.changes_anything:
        context["welfare_free"] = _free_welfare(case)
    same_inputs = (case.targets, case.assumed) == (CHILE, FREE_SWITCHING)
    same_economy = same_inputs and (degree == 0 or (degree == 1 and case.recalibrate))
    same_policy = policy == Policy(price_change=policy.price_change)
    if same_economy and same_policy and policy.price_change in PAPER_WELFARE:
        switching = "slow" if degree else "free"
        context["welfare_published"] = Figure(
            "Welfare in the paper",
            "%",
            PAPER_WELFARE[policy.price_change][int(degree)],
            note=f"its {brief(-100 * policy.price_change)}% price cut, with {switching} switching",
            origin="published",
        )
    return context


def _paths(case: Experiment) -> Paths:
    own, years = case.own, slice(1, _YEARS + 1)
    series = _responses(own, years, "")
    series["import_price"] = Series("Import price paid by firms", "%", own.price[years].tolist())
    series["tariff_revenue"] = Series(
        "Tariff revenue", "% of consumption", own.revenue_level[years].tolist(), signed=False
    )
    for key, label in MARGINS.items():
        values = own.margins[key][years].tolist()
        series[f"margin_{key}"] = Series(f"Import ratio: {label.lower()}", "log points", values)
    for key, free in _responses(case.free, years, ", free switching").items():
        series[f"{key}_free"] = free
    return Paths("year", list(range(1, _YEARS + 1)), series)


def _responses(response: Response, years: slice, suffix: str) -> dict[str, Series]:
    timelines = {
        "import_share": ("Imports' share of inputs", response.import_share, True),
        "consumption": ("Consumption", response.consumption, True),
        "wage": ("Wages", response.wage, True),
        "importer_share": ("Share of firms that import", response.importer_share_level, False),
        "import_ratio": ("Import ratio", response.import_ratio, True),
        "firms": ("Number of firms", response.firms, True),
    }
    return {
        key: Series(label + suffix, "%", timeline[years].tolist(), signed)
        for key, (label, timeline, signed) in timelines.items()
    }
