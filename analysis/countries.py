"""One reform in every country that a model knows."""

from dataclasses import dataclass

from msgspec import Struct

from frictionlab.analysis import batch as batches
from frictionlab.analysis.batch import Batch
from frictionlab.cache.jobs import Failed
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.scenario import Scenario, resolve
from frictionlab.solvers.core.settings import Choice, Value


class _Figures(Struct):
    settings: dict[str, Value]
    headline: dict[str, Figure]
    context: dict[str, Figure]


@dataclass(frozen=True)
class Country:
    """`figures` are the main headline and the atlas's context; none while it is being solved."""

    code: str
    name: str
    scenario: Scenario
    today: float | None
    figures: list[Figure]
    failure: str


def everywhere(batch: Batch, model: Model, ceiling: float) -> list[Country]:
    """Bring the main lever down to `ceiling` in each country where it is higher today.

    Where the model infers today's value, each country is first solved as it is.
    """
    assert model.atlas is not None
    choice, lever, blank = model.by_name["country"], model.lever, resolve(model, {})
    assert isinstance(choice, Choice)
    scenarios = [resolve(model, {"country": code}) for code in model.atlas.years]
    levels = [scenario.values[lever.name] for scenario in scenarios]

    def solve(some: list[Scenario]) -> list[_Figures | Failed | None]:
        return batches.solve_changes(
            batch, blank, [s.given for s in some], lambda d: d.read(_Figures)
        )

    if None in levels:
        found = batches.complete(solve(scenarios))
        levels = [one.settings[lever.name] if isinstance(one, _Figures) else None for one in found]
    todays = [level if isinstance(level, int | float) else None for level in levels]
    reforms = [
        scenario
        if today is None or today <= ceiling
        else batches.changed(scenario, {lever.name: ceiling})
        for scenario, today in zip(scenarios, todays, strict=True)
    ]
    return [
        Country(
            code,
            choice.option(code).label,
            scenario,
            today,
            [one.headline[model.tiles[0]], *(one.context[key] for key in model.atlas.context)]
            if isinstance(one, _Figures)
            else [],
            one.reason if isinstance(one, Failed) else "",
        )
        for code, scenario, today, one in zip(
            model.atlas.years, reforms, todays, solve(reforms), strict=True
        )
    ]
