"""Turns a border-delays scenario into its result."""

from frictionlab.solvers.border_delays import words
from frictionlab.solvers.border_delays.adjustment import adjust
from frictionlab.solvers.border_delays.charts import charts
from frictionlab.solvers.border_delays.equilibrium import Equilibrium
from frictionlab.solvers.border_delays.experiment import Experiment
from frictionlab.solvers.border_delays.measures import channels
from frictionlab.solvers.border_delays.parameters import (
    AS_WRITTEN,
    PAPER_SCALE,
    WEEKS,
    days_from_psi,
)
from frictionlab.solvers.border_delays.published import PUBLISHED_GAIN
from frictionlab.solvers.border_delays.settings import SHARES, TODAYS_DELAY
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.facts import fitted
from frictionlab.solvers.core.figures import (
    Decomposition,
    Figure,
    Fitted,
    Origin,
    Part,
    Paths,
    Series,
    Shares,
)
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario

YEARS = 50
_LONG_RUN = "in the long run"
_TYPES = ["Labour only", "Local equipment", "Importers"]
_CHANNEL_LABELS = {
    "selection": "Mix of firm types",
    "mass": "Number of firms",
    "reallocation": "Output per firm",
    "wage": "Wage costs",
}


def solve(scenario: Scenario) -> Result:
    experiment = Experiment.of(scenario)
    old, new = experiment.old, experiment.new
    figures = headline(experiment)
    paths = _paths(experiment)
    shares = {
        key: Shares(label, _TYPES, (100 * before).tolist(), (100 * after).tolist())
        for key, label, before, after in (
            ("firms", "Firms", old.firm_shares, new.firm_shares),
            ("employment", "Jobs", old.job_shares, new.job_shares),
        )
    }
    decompositions = {}
    if old.has_importers and new.has_importers:
        effects = channels(experiment.assumptions.technology, old, new)
        parts = {key: Part(_CHANNEL_LABELS[key], value) for key, value in effects.items()}
        decompositions["output"] = Decomposition("Output", "pp", experiment.output_change, parts)
    return Result(
        summary=words.summary(scenario, experiment.output_change),
        headline=figures,
        context=_at_named_costs(experiment),
        paths=paths,
        shares=shares,
        decompositions=decompositions,
        charts=charts(figures, paths, shares, decompositions),
        fit=_fit(scenario, experiment),
        warnings=words.warnings(scenario, experiment),
        diagnostics={
            "residual": max(old.residual, new.residual),
            "iterations": max(old.iterations, new.iterations),
        },
    )


def headline(experiment: Experiment) -> dict[str, Figure]:
    old, new = experiment.old, experiment.new

    def change(label: str, before: float, after: float) -> Figure:
        return Figure(label, "%", 100 * float(after / before - 1), note=_LONG_RUN)

    return {
        "output": change("Output", old.total_output, new.total_output),
        "consumption": change("Consumption", old.consumption, new.consumption),
        "wage": change("Wages", old.wage, new.wage),
        "employment": change("Hours worked", old.jobs.sum(), new.jobs.sum()),
        "foreign_capital": (
            change("Imported equipment", old.foreign_capital, new.foreign_capital)
            if old.has_importers
            else _from_nothing("Imported equipment", new.foreign_capital, old)
        ),
        "local_capital": (
            change("Local equipment", old.local_capital, new.local_capital)
            if old.local_capital > 0
            else _from_nothing("Local equipment", new.local_capital, old)
        ),
        "firms": change("Number of firms", old.masses.sum(), new.masses.sum()),
        "importer_share": Figure(
            "Importing firms",
            "pp",
            100 * float(new.firm_shares[2] - old.firm_shares[2]),
            note="as a share of all firms",
        ),
        "tariff_equivalent": Figure(
            "Tariff equivalent",
            "%",
            experiment.tariff_equivalent,
            signed=False,
            note=_equivalent_to(experiment),
        ),
    }


def _equivalent_to(experiment: Experiment) -> str:
    before, after = experiment.today.psi, experiment.reform.psi
    if after == before:
        return "the delay does not change"
    return "the time saved, as a tariff" if after > before else "negative, as the delay is longer"


def _fit(scenario: Scenario, experiment: Experiment) -> dict[str, Fitted]:
    old = experiment.old
    values = [
        days_from_psi(experiment.today.psi),
        *100 * old.firm_shares[1:],
        *100 * old.job_shares[1:],
    ]
    fit: dict[str, Fitted] = {}
    # Unedited, the shares are targets for the paper's benchmark, and not for today.
    targeted = experiment.assumptions.benchmark == experiment.today
    for fact, value in zip((TODAYS_DELAY, *(SHARES if targeted else ())), values, strict=False):
        fit |= fitted(fact, scenario.number(fact.name), value)
    return fit


def _from_nothing(label: str, capital: float, old: Equilibrium) -> Figure:
    share = 100 * capital / (WEEKS * old.total_output)
    return Figure(label, "% of a year's output", share, note="there is none today")


def _paths(experiment: Experiment) -> Paths:
    old = experiment.old
    path = adjust(experiment.assumptions.technology, old, experiment.new, YEARS)
    output = 100 * (path.output.sum(axis=1) / old.total_output - 1)
    wage = 100 * (path.wage / old.wage - 1)
    return Paths(
        "year",
        list(range(YEARS + 1)),
        {
            "output": Series("Output", "%", output.tolist()),
            "wage": Series("Wages", "%", wage.tolist()),
        },
    )


def _at_named_costs(experiment: Experiment) -> dict[str, Figure]:
    def output(cost: float, label: str, note: str, origin: Origin) -> Figure:
        try:
            change = experiment.at_waiting_cost(cost).output_change
        except SolveError:
            # Shares at the very edge of what fits may fit at one cost and not at another.
            return Figure(label, "%", None, note="no solution at this cost", origin=origin)
        return Figure(label, "%", change, note=note, origin=origin)

    return {
        "as_written": output(
            AS_WRITTEN,
            "Output, equations as written",
            "a delay only keeps machines idle",
            "computed",
        ),
        "paper_scale": output(
            PAPER_SCALE,
            "Output, tuned waiting cost",
            "tuned to match the paper's 14%; not in the paper",
            "tuned",
        ),
        "output_published": Figure(
            "Output, in the paper",
            "%",
            PUBLISHED_GAIN,
            note="for removing all 13.8 days",
            origin="published",
        ),
    }
