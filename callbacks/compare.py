"""Answers the Compare page."""

from collections.abc import Iterable, Sequence
from typing import Annotated

from msgspec import Meta, Struct

from frictionlab.analysis.batch import Waiting
from frictionlab.cache.jobs import Done, Failed, Job, Outcome, Pending
from frictionlab.cache.queue import shared_queue
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply, Width
from frictionlab.exports.comparison import SLOTS, Solved, comparison_report, to_query
from frictionlab.layouts import compare
from frictionlab.solvers.core import links
from frictionlab.solvers.core.errors import SettingError, SolveError, quoted
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.saved import Named, clean_name
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import find_model


class Member(Struct):
    name: str
    model: str
    given: dict[str, str]

    def named(self) -> Named:
        return Named(clean_name(self.name), resolve(find_model(self.model), self.given))


Members = Annotated[list[Member], Meta(max_length=len(SLOTS))]


class Request(channel.Request, kw_only=True):
    members: Members
    width: Width


def restore(pairs: Iterable[tuple[str, str]]) -> tuple[list[Named], list[str]]:
    """Open a comparison's link as far as it can be opened."""
    pairs = list(pairs)
    models = {key: value for key, value in pairs if key in tuple(SLOTS)}
    problems = [
        f"Unknown setting {quoted(key)}." for key, _ in pairs if key.partition(".")[0] not in models
    ]
    members = []
    for slot in sorted(models):
        own = [(key[2:], value) for key, value in pairs if key.startswith(f"{slot}.")]
        try:
            name = clean_name(dict(own).get("name", f"Scenario {slot.upper()}"))
            settings = [pair for pair in own if pair[0] != "name"]
            scenario, lost = links.restore(find_model(models[slot]), settings, fallback={})
        except SettingError as error:
            problems.append(f"Scenario {slot.upper()}: {error}")
        else:
            members.append(Named(name, scenario))
            problems += [f"{name}: {problem}" for problem in lost]
    return members, problems


def distinct(members: Sequence[Member]) -> list[Named]:
    """Number any names that are the same, or a chart could not tell them apart."""
    found: list[Named] = []
    for one in map(Member.named, members):
        name, count = one.name, 1
        while name in (other.name for other in found):
            count += 1
            name = f"{one.name[:110]} ({count})"
        found.append(Named(name, one.scenario))
    return found


def outcomes_of(members: Sequence[Named], watcher: str) -> list[Outcome]:
    queue = shared_queue()
    return [queue.ask(Job.solve(m.scenario), f"{watcher}:{i}", 0.1) for i, m in enumerate(members)]


def solved(members: Sequence[Named], outcomes: Sequence[Outcome]) -> list[Solved]:
    found = []
    for member, outcome in zip(members, outcomes, strict=True):
        if isinstance(outcome, Pending):
            raise Waiting(f"{member.name}: {outcome.doing}", outcome.fraction)
        if isinstance(outcome, Failed):
            raise SolveError(f"{member.name}: {outcome.reason}")
        found.append(Solved(member.name, member.scenario, outcome.read(Result)))
    return found


def respond(request: Request) -> Reply:
    members = distinct(request.members)
    outcomes = outcomes_of(members, request.watcher)
    try:
        ready = solved(members, outcomes)
    except (Waiting, SolveError) as error:
        reply = channel.explained(error)
    else:
        report = comparison_report(ready, "./") if ready else None
        reply = Reply(props=compare.report_props(report))
        reply.show("cards", report.charts if report else {}, request.width)
    sentences = [o.read(Result).summary if isinstance(o, Done) else "" for o in outcomes]
    reply.props |= compare.member_props(members, sentences)
    reply.data = {"query": to_query(members), "members": list(map(compare.member, members))}
    return reply
