"""Answers the Countries page."""

from collections.abc import Iterable

from frictionlab.analysis.batch import Polled
from frictionlab.analysis.countries import Country, everywhere
from frictionlab.cache.queue import shared_queue
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply, Width
from frictionlab.exports import describe
from frictionlab.exports.countries import countries_report
from frictionlab.layouts import parts
from frictionlab.layouts.countries import MAPPED
from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.scenario import resolve


class Request(channel.Request, kw_only=True):
    model: str
    ceiling: str
    width: Width


def read_reform(model_id: str, ceiling: str) -> tuple[Model, float]:
    model = next((model for model in MAPPED if model.id == model_id), None)
    if model is None:
        raise SettingError("model", f"There are no country figures for {quoted(model_id)}.")
    return model, resolve(model, {model.lever.name: ceiling}).number(model.lever.name)


def restore(pairs: Iterable[tuple[str, str]]) -> tuple[dict[str, float], list[str]]:
    ceilings = {model.id: model.atlas.ceiling for model in MAPPED if model.atlas}
    problems = []
    for model_id, ceiling in pairs:
        try:
            ceilings[model_id] = read_reform(model_id, ceiling)[1]
        except SettingError as error:
            problems.append(str(error))
    return ceilings, problems


def solve(model: Model, ceiling: float, watcher: str) -> tuple[list[Country], int]:
    """Take one turn, and also return how many countries are done."""
    found = everywhere(Polled(shared_queue(), watcher, seconds=0.8), model, ceiling)
    return found, sum(bool(country.figures or country.failure) for country in found)


def respond(request: Request) -> Reply:
    model, ceiling = read_reform(request.model, request.ceiling)
    found, done = solve(model, ceiling, request.watcher)
    if done < len(found):
        return Reply("solving", f"Solved {done} of {len(found)}", done / len(found))
    report = countries_report(model, ceiling, found, "./")
    links = {country.code: describe.link(country.scenario) for country in found}
    reply = Reply(data={"links": links})
    height = min(0.85 * request.width, 460)
    reply.show(f"map-{model.id}", {f"{model.id}--map": report.charts["map"]}, request.width, height)
    table = parts.table(report.tables[0], links=list(links.values()))
    reply.props[f"table-{model.id}"] = {"children": table}
    return reply
