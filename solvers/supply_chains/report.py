"""Solves a scenario, and reports it as figures, a sentence and charts."""

import math
from dataclasses import replace

from frictionlab.solvers.core.figures import Decomposition, Figure, Part, Paths, Series, Shares
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.wording import brief, capitalised, effect, exact, level
from frictionlab.solvers.supply_chains.aggregates import (
    aggregates,
    final_producers_by_length,
    log_output_terms,
)
from frictionlab.solvers.supply_chains.chain_charts import chain_charts
from frictionlab.solvers.supply_chains.experiment import Experiment, run_experiment
from frictionlab.solvers.supply_chains.parameters import PAPER, Parameters
from frictionlab.solvers.supply_chains.prospects import unwanted_links
from frictionlab.solvers.supply_chains.published import PAPER_OUTPUT
from frictionlab.solvers.supply_chains.response_charts import response_charts
from frictionlab.solvers.supply_chains.settings import PAPER_SHOCK_PCT
from frictionlab.solvers.supply_chains.steady_state import BANDS

_PARTS = {
    "chain_length": "Length of chains",
    "sorting": "Who links with whom",
    "labour": "Hours worked",
    "markups": "Suppliers' markups",
}
# Warn once this share of links is kept only because quitting is ruled out.
_MANY_UNWANTED = 0.01


def solve(scenario: Scenario) -> Result:
    today = Parameters(
        stages=int(scenario.number("stages")),
        meeting_rate=scenario.number("baseline_meeting_rate"),
        separation_rate=scenario.number("separation_rate"),
        ladder_width=scenario.number("ladder_width"),
    )
    found = run_experiment(
        today,
        reform=replace(today, meeting_rate=scenario.number("meeting_rate")),
        destroyed=scenario.number("links_destroyed_pct") / 100,
        foresight=scenario.choice("acceptance") == "foresight",
    )
    shares = {
        "firms": _lengths(found, found.mass[0], "On impact"),
        "firms_long_run": _lengths(found, found.final.mass, "Long run"),
    }
    decompositions = {
        "output": _sources(found, found.mass[0], "Output on impact"),
        "output_long_run": _sources(found, found.final.mass, "Output in the long run"),
    }
    return Result(
        summary=_summary(found),
        headline=_headline(found),
        context=_context(found),
        paths=_paths(found),
        shares=shares,
        decompositions=decompositions,
        charts=response_charts(found, shares, decompositions) | chain_charts(found),
        warnings=_warnings(found),
        diagnostics={
            "residual": max(found.today.residual, found.final.residual),
            "iterations": found.today.iterations + found.reformed * found.final.iterations,
            "acceptance_band": found.final.band,
            "chains": len(found.final.mass),
        },
    )


def _summary(found: Experiment) -> str:
    before, after = found.today.parameters.meeting_rate, found.final.parameters.meeting_rate
    write = exact if brief(after) == brief(before) else brief
    shock = (
        f"breaking {brief(100 * found.destroyed)}% of supplier links "
        f"{effect('output', found.output[0])} at once"
    )
    reform = (
        f"{'faster' if after > before else 'slower'} matching "
        f"({write(after)} meetings a period, not {write(before)}) "
        f"{effect('it' if found.shocked else 'output', found.long_run_output)} in the long run"
    )
    if found.shocked and found.reformed:
        changes, pace = f"{shock}, and {reform}", "half the adjustment takes"
    elif found.shocked:
        changes, pace = shock, "half of the loss is made up in"
    elif found.reformed:
        changes, pace = reform, "half of that change comes within"
    else:
        return "With no links broken and no change in how fast firms meet, output does not change."
    timing = f"; {pace} {level(found.half_life, 'periods')}" if found.half_life else ""
    return f"{capitalised(changes)}{timing}."


def _headline(found: Experiment) -> dict[str, Figure]:
    if not found.half_life:
        halved = "nothing to adjust to"
    elif found.reformed:
        halved = "for half of output's adjustment"
    else:
        halved = "to make up half the loss"
    when = "as the links break" if found.shocked else "no links are broken"
    return {
        "output": Figure("Output on impact", "%", found.output[0], note=when),
        "half_life": Figure("Half-life", "periods", found.half_life, signed=False, note=halved),
        "output_lost": Figure(
            "Total loss from the shock",
            "%",
            found.output_lost,
            signed=False,
            note="of one period's output",
        ),
        "output_long_run": Figure(
            "Output in the long run", "%", found.long_run_output, note="once chains have settled"
        ),
        "unit_cost": Figure("Unit cost on impact", "%", found.unit_cost[0]),
        "employment": Figure("Hours worked on impact", "%", found.employment[0]),
    }


def _context(found: Experiment) -> dict[str, Figure]:
    """Put the paper's figure beside ours, for its own shock and economy alone."""
    if found.today.parameters != PAPER or found.destroyed != PAPER_SHOCK_PCT / 100:
        return {}
    return {
        "output_published": Figure(
            "Output on impact, in the paper",
            "%",
            PAPER_OUTPUT,
            note=f"when {PAPER_SHOCK_PCT}% of links break",
            origin="published",
        )
    }


def _paths(found: Experiment) -> Paths:
    series = {
        "output": Series("Output", "%", found.output.tolist()),
        "unit_cost": Series("Unit cost", "%", found.unit_cost.tolist()),
        "employment": Series("Hours worked", "%", found.employment.tolist()),
    }
    return Paths("period", list(range(len(found.output))), series)


def _lengths(found: Experiment, mass: Array, when: str) -> Shares:
    chains, stages = found.today.chains, found.today.parameters.stages
    before, after = (final_producers_by_length(chains, one) for one in (found.today.mass, mass))
    return Shares(
        label=f"Final producers, {when.lower()}",
        groups=["No supplier", *(f"Chain of {size} firms" for size in range(2, stages + 1))],
        baseline=(100 * before / before.sum()).tolist(),
        reform=(100 * after / after.sum()).tolist(),
        reform_label=when,
    )


def _sources(found: Experiment, mass: Array, label: str) -> Decomposition:
    p = found.today.parameters
    before, after = log_output_terms(p, found.today.mass), log_output_terms(p, mass)
    parts = {key: Part(name, 100 * (after[key] - before[key])) for key, name in _PARTS.items()}
    ratio = aggregates(p, mass).output / aggregates(p, found.today.mass).output
    return Decomposition(label, "log points", 100 * math.log(ratio), parts)


def _warnings(found: Experiment) -> list[str]:
    warnings = []
    if found.final.band > BANDS[0]:
        warnings.append(
            "Firms' choices did not settle until the acceptance band was widened: partners within "
            f"{brief(100 * found.final.band)}% of each other in value count as near ties, against "
            f"the usual {brief(100 * BANDS[0])}%. The last digit shown is less certain."
        )
    if found.wavering:
        warnings.append(
            "Perfect foresight is approximate here: firms waver between nearly identical "
            f"equilibria, and misjudge output by {level(100 * found.wavering, '%')}."
        )
    if found.opposed:
        warnings.append(
            "Output recovers from the shock while slower matching pulls it down. The half-life "
            "counts both movements, so it is not the time taken to regain today's output."
        )
    unwanted = max(unwanted_links(state) for state in {found.today, found.final})
    if unwanted >= _MANY_UNWANTED:
        warnings.append(
            f"In this economy {level(100 * unwanted, '%')} of links have a partner that would "
            "rather be alone, but the model lets a firm leave only for another partner."
        )
    return warnings
