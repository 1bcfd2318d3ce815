"""Makes exports. Their words and figures come from the server's own results.

A brief takes two requests: the first gets figures for the browser to draw, and the second sends
the drawings back.
"""

import base64
from typing import Literal
from urllib.parse import urlencode

from msgspec import Struct

from frictionlab.analysis.batch import Waiting
from frictionlab.cache.jobs import Job
from frictionlab.callbacks import channel, compare, countries, explore
from frictionlab.callbacks.channel import Reply
from frictionlab.callbacks.explore import Kind
from frictionlab.charts import tables
from frictionlab.exports import describe, drawings, formats, plain
from frictionlab.exports.comparison import comparison_report
from frictionlab.exports.countries import countries_report
from frictionlab.exports.explored import with_findings
from frictionlab.exports.image import standalone
from frictionlab.exports.report import Report
from frictionlab.exports.scenario import scenario_report
from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.links import site_address
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario, resolve
from frictionlab.solvers.registry import find_model


class OfScenario(Struct, tag="scenario"):
    model: str
    given: dict[str, str]
    explore: dict[str, str]
    include: list[Kind]

    def scenarios(self) -> list[Scenario]:
        return [resolve(find_model(self.model), self.given)]

    def report(self, site: str, watcher: str) -> Report:
        (scenario,) = self.scenarios()
        report = scenario_report(
            scenario, channel.outcome_of(Job.solve(scenario), watcher, Result), site
        )
        found = {
            str(kind): explore.require_finished(
                explore.analyse(kind, scenario, self.explore, watcher)
            )
            for kind in dict.fromkeys(self.include)
        }
        link = "&".join(filter(None, [report.link, urlencode(self.explore)]))
        return with_findings(report, found, f"{link}#explore")


class OfComparison(Struct, tag="comparison"):
    members: compare.Members

    def scenarios(self) -> list[Scenario]:
        return [member.named().scenario for member in self.members]

    def report(self, site: str, watcher: str) -> Report:
        if not (members := compare.distinct(self.members)):
            raise SettingError("members", "Add a scenario first.")
        return comparison_report(
            compare.solved(members, compare.outcomes_of(members, watcher)), site
        )


class OfCountries(Struct, tag="countries"):
    model: str
    ceiling: str

    def scenarios(self) -> list[Scenario]:
        return []

    def report(self, site: str, watcher: str) -> Report:
        model, ceiling = countries.read_reform(self.model, self.ceiling)
        found, done = countries.solve(model, ceiling, watcher)
        if done < len(found):
            raise Waiting("Solving each country", done / len(found))
        return countries_report(model, ceiling, found, site)


class Request(channel.Request, kw_only=True):
    subject: OfScenario | OfComparison | OfCountries
    site: str
    format: str  # an extension, or "reproduce"
    chart: str = ""  # one chart, in place of the whole report
    size: Literal["slide", "document"] = "slide"
    title: str = ""
    note: str = ""
    svgs: dict[str, str] | None = None


def respond(request: Request) -> Reply:
    report = request.subject.report(site_address(request.site), request.watcher)
    if request.format == "reproduce":
        scenarios = request.subject.scenarios()
        python = ["import frictionlab", *map(describe.python_call, scenarios)]
        commands = map(describe.command, scenarios)
        return Reply(
            data={"link": report.link, "python": "\n".join(python), "command": "\n".join(commands)}
        )
    if request.chart:
        return _chart(report, request)
    if request.format not in (*formats.DRAWN, *formats.UNDRAWN):
        raise SettingError("format", f"Unknown format {quoted(request.format)}.")
    report = report.worded(request.title, request.note)
    if request.format in formats.DRAWN and request.svgs is None:
        return Reply(data={"draw": drawings.figures_for(report)})
    content = formats.write(report, request.format, request.svgs or {})
    return _file(
        f"{report.stem}.{request.format}", content, formats.font_warning(report, request.format)
    )


def _chart(report: Report, request: Request) -> Reply:
    if (chart := report.charts.get(request.chart)) is None:
        raise SettingError("chart", "This scenario has no such chart.")
    stem = f"{report.stem}-{request.chart.rpartition('--')[2]}"
    if request.format == "csv":
        table = (
            report.tables[0] if isinstance(request.subject, OfCountries) else tables.of_chart(chart)
        )
        return _file(f"{stem}.csv", plain.table_csv(table, " ".join(report.footer)))
    return Reply(data={"stem": stem, "figure": standalone(chart, report.footer, request.size)})


def _file(name: str, content: bytes, warning: str = "") -> Reply:
    return Reply(
        data={"name": name, "content": base64.b64encode(content).decode(), "warning": warning}
    )
