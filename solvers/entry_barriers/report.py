"""Turns a scenario into its result."""

from typing import TypeVar

from frictionlab.solvers.core.figures import Decomposition, Figure, Part, Paths, Series, Shares
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.wording import level
from frictionlab.solvers.entry_barriers import sizes, words
from frictionlab.solvers.entry_barriers.charts import charts
from frictionlab.solvers.entry_barriers.experiments import shapley
from frictionlab.solvers.entry_barriers.study import Study, study

Level = TypeVar("Level", float, Array)


def solve(scenario: Scenario) -> Result:
    found = study(scenario)
    headline, paths, shares = _headline(found), _paths(found), _shares(found)
    tfp = _percent(found.new.tfp, found.old.tfp)
    split = _decomposition(found, tfp)
    inferred = {
        **found.facts.implied,
        "baseline_entry_barrier": found.old.policy.barrier,
        "entry_barrier": found.new.policy.barrier,
    }
    return Result(
        settings={name: value for name, value in inferred.items() if scenario.values[name] is None},
        summary=words.summary(found, tfp),
        headline=headline,
        context=_context(found),
        paths=paths,
        shares=shares,
        decompositions={"tfp": split},
        charts=charts(found, paths, shares, split),
        fit=found.facts.fit,
        warnings=words.warnings(found),
        diagnostics={
            "residual": max(found.old.residual, found.new.residual, found.path.residual),
            "iterations": found.path.steps,
        },
    )


def _headline(found: Study) -> dict[str, Figure]:
    old, new, path = found.old, found.new, found.path
    long_run = "in the long run"
    figures = {
        "tfp": Figure("Productivity", "%", _percent(new.tfp, old.tfp), note=long_run),
        "welfare": Figure("Welfare", "%", 100 * path.welfare, note="counting the transition"),
        "tfp_impact": Figure(
            "Productivity at first", "%", _percent(path.tfp[0], old.tfp), note="in the reform year"
        ),
        "wage": Figure(
            "Wages",
            "%",
            _percent(new.wage, old.wage),
            note=f"{long_run}; not income, as the distortion also acts as a tax",
        ),
        "exit_rate": _in_points(
            "Firms closing each year", 100 * old.exit_rate, 100 * new.exit_rate
        ),
    }
    if found.sizes_hidden:
        return figures
    before, after = (sizes.average_size(state.m, state.firms.n) for state in (old, new))
    return figures | {
        "firms": Figure("Number of firms", "%", _percent(new.m.sum(), old.m.sum()), note=long_run),
        "average_size": Figure(
            "Average firm size",
            "%",
            _percent(after, before),
            note=f"{_span(before, after)} workers, in firms of 10 or more",
        ),
        "large_firm_share": _in_points(
            "Firms of 250 or more workers",
            sizes.large_firm_share(old),
            sizes.large_firm_share(new),
            " of firms of 10 or more",
        ),
    }


def _in_points(label: str, before: float, after: float, base: str = "") -> Figure:
    return Figure(label, "pp", after - before, note=_span(before, after, "%") + base)


def _span(before: float, after: float, unit: str = "") -> str:
    start, end = level(before, unit), level(after, unit)
    return f"from today's {start}" if start == end else f"from {start} to {end}"


def _context(found: Study) -> dict[str, Figure]:
    country = found.country
    if country is None:
        return {}
    name = country.data.name
    verdict = "none fits" if country.inferred_barrier is None else "fitted to"
    return {
        "inferred_barrier": Figure(
            "Inferred entry barrier",
            "",
            country.inferred_barrier,
            signed=False,
            note=f"{verdict} {country.whose_size} average firm size",
        ),
        "doing_business_barrier": Figure(
            "Doing Business barrier",
            "",
            country.doing_business_barrier,
            signed=False,
            note="from the fees recorded in 2014",
        ),
        "gain_both": Figure(
            "Removing both, ours",
            "%",
            found.gains.both,
            note="long-run productivity with no barrier or distortion",
        ),
        "gain_both_published": Figure(
            "Removing both, the author's",
            "%",
            country.data.author_gain_both,
            note=f"for {name}, with his own barrier and assumptions",
            origin="published",
        ),
    }


def _paths(found: Study) -> Paths:
    old, path = found.old, found.path
    levels = {"tfp": ("Productivity", path.tfp, old.tfp), "wage": ("Wages", path.wage, old.wage)}
    if not found.sizes_hidden:
        levels["firms"] = ("Number of firms", path.firms, old.m.sum())
        levels["entry"] = ("Firms founded", path.entrants, old.entrants)
    series = {
        key: Series(label, "%", _percent(values, today).tolist())
        for key, (label, values, today) in levels.items()
    }
    return Paths("year", list(range(len(path.tfp))), series)


def _shares(found: Study) -> dict[str, Shares]:
    if found.sizes_hidden:
        return {}
    old_firms, old_jobs = sizes.class_shares(found.old)
    new_firms, new_jobs = sizes.class_shares(found.new)
    return {
        "firms": Shares("Firms", sizes.SIZE_CLASSES, old_firms, new_firms),
        "employment": Shares("Jobs", sizes.SIZE_CLASSES, old_jobs, new_jobs),
    }


def _decomposition(found: Study, tfp: float) -> Decomposition:
    barrier, distortion = shapley(found.old.policy, found.new.policy, found.parameters)
    parts = {
        "entry_barrier": Part("Entry barrier", barrier),
        "distortion": Part("Distortion", distortion),
    }
    return Decomposition("Productivity", "pp", tfp, parts)


def _percent(value: Level, today: float) -> Level:
    return 100 * (value / today - 1)
