"""Solves a scenario and reports it."""

import math

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.facts import fitted
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.time_to_build import findings, published, words
from frictionlab.solvers.time_to_build.charts import charts
from frictionlab.solvers.time_to_build.parameters import MONTHS_PER_QUARTER, Parameters, Shock
from frictionlab.solvers.time_to_build.replication import one_month_impact
from frictionlab.solvers.time_to_build.responses import Experiment, respond_by_channel
from frictionlab.solvers.time_to_build.settings import USUAL_WAIT


def solve(scenario: Scenario) -> Result:
    experiment = experiment_of(scenario)
    with progress.stage(0, 0.1):
        context = _beside_the_paper()
    with progress.stage(0.1, 1):
        response, channels = respond_by_channel(experiment)
    paths = findings.paths(response, channels)
    firms = findings.firm_shares(experiment, response)
    splits = findings.decompositions(experiment, response, channels)
    wait = MONTHS_PER_QUARTER * (response.normal.backlog / response.normal.investment).item()
    return Result(
        summary=words.summary(experiment, response),
        headline=findings.headline(experiment, response),
        context=context,
        paths=paths,
        shares={"firms": firms},
        decompositions=splits,
        charts=charts(experiment, response, channels, paths, firms, splits["output"]),
        fit=fitted(USUAL_WAIT, scenario.number(USUAL_WAIT.name), wait),
        warnings=words.warnings(experiment, response, channels),
        diagnostics={"residual": response.residual, "iterations": response.iterations},
    )


def experiment_of(scenario: Scenario) -> Experiment:
    return Experiment(
        par=Parameters(
            matching=scenario.number("normal_matching_efficiency"),
            resale=scenario.number("resale_price"),
        ),
        shock=Shock(
            matching=math.log1p(scenario.number("matching_efficiency_pct") / 100),
            technology=math.log1p(scenario.number("technology_shock_pct") / 100),
            matching_persistence=scenario.number("persistence"),
            permanent=scenario.switch("permanent"),
        ),
        general=scenario.choice("equilibrium") == "general",
        linear=scenario.choice("method") == "linear",
    )


def _beside_the_paper() -> dict[str, Figure]:
    """Pair the paper's two headline figures with ours for its experiment, whatever the scenario."""
    output, investment = one_month_impact()
    note = "on impact, in the paper's one-month experiment"
    return {
        "output_published": Figure(
            "GDP: the paper", "%", published.OUTPUT_ON_IMPACT, note=note, origin="published"
        ),
        "output_computed": Figure("GDP: ours", "%", output, note=note),
        "investment_published": Figure(
            "Investment: the paper",
            "%",
            published.INVESTMENT_ON_IMPACT,
            note=note,
            origin="published",
        ),
        "investment_computed": Figure("Investment: ours", "%", investment, note=note),
    }
