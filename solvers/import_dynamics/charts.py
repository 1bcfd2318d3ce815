"""The model's charts. Each title is a finding, worked out from the numbers that it heads."""

import numpy as np

from frictionlab.solvers.core.charts import (
    BarChart,
    Chart,
    LineChart,
    SharesChart,
    Trace,
    Waterfall,
)
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.wording import change, effect, level, movement
from frictionlab.solvers.import_dynamics.breakdowns import MARGINS, firm_shares, margins
from frictionlab.solvers.import_dynamics.experiment import Experiment
from frictionlab.solvers.import_dynamics.response import LONG_RUN, SMALL_CHANGE

_LAST_YEAR = 40
_FREE = "Free switching"
_FREE_NOTE = "Free switching: an economy in which any firm can start or stop importing each year."
_RATIO_NOTE = (
    "The import ratio is imported over domestic inputs. Log points add up, and are close to "
    "percent when small."
)
_CAUSES = {
    "within": "importers changing their mix of inputs",
    "between": "importers growing or shrinking",
    "switching": "firms starting or stopping importing",
    "net_entry": "changes among new firms",
}
# Where less than this share of a price change survives an opposite tariff, dividing by it misleads.
_MOSTLY_OFFSET = 0.2


def charts(case: Experiment) -> dict[str, Chart]:
    return {
        "import_share": _import_share(case),
        "firms": _firms(case),
        "margins": _margins(case),
        "welfare": _welfare(case),
        "consumption": _consumption(case),
        "elasticity": _elasticity(case),
        "importer_share": _importer_share(case),
        "margins_over_time": _margins_over_time(case),
    }


def _import_share(case: Experiment) -> Chart:
    share = case.own.import_share
    title = f"Imports' share of inputs {movement(share[case.focus])} {case.when}"
    return _over_time(
        title if case.policy.changes_anything else "Imports' share of inputs does not change",
        "Imports' share of firms' inputs at today's prices, % change from today",
        _beside_free(case, share, case.free.import_share),
        note=_free_note(case) + _tariff_note(case),
    )


def _firms(case: Experiment) -> Chart:
    share = case.own.importer_share_level
    panels = [firm_shares(case.own, case.focus)]
    if case.irreversibility > 0:
        panels.append(firm_shares(case.free, case.focus, free_switching=True))
    moves = movement(share[case.focus] - share[0], "pp")
    return SharesChart(
        title=f"The share of firms that import {moves} {case.when}",
        subtitle=f"% of firms, today and {_moment(case)}",
        note="Firms take a year to respond." if case.focus == 1 else "",
        panels=panels,
    )


def _margins(case: Experiment) -> Chart:
    split = margins(case.own, case.focus)
    largest = max(split.parts, key=lambda key: abs(split.parts[key].value))
    title = f"The largest effect on imports is from {_CAUSES[largest]}"
    return Waterfall(
        title=title if split.parts[largest].value else f"The import ratio is unchanged {case.when}",
        subtitle=f"Change in the import ratio {_moment(case)}, log points",
        note=_RATIO_NOTE,
        decomposition=split,
    )


def _welfare(case: Experiment) -> Chart:
    own, free = case.own, case.free
    title = f"Welfare {movement(own.welfare)}"
    if case.sign_in_doubt:
        title = f"Welfare changes by {level(abs(own.welfare), '%')}, too little to say which way"
    elif own.welfare_steady:
        title += f"; in the long run alone it {movement(own.welfare_steady)}"
    elif own.welfare:
        title += ", all of it during the transition"
    bars = [Trace(_own_label(case), [own.welfare, own.welfare_steady])]
    if case.irreversibility > 0:
        bars.append(Trace(_FREE, [free.welfare, free.welfare_steady], "reference"))
    return BarChart(
        title=title,
        subtitle="The permanent change in consumption that households would value equally, %",
        note=f"Quote the figure with the transition: it counts every year.{_tariff_note(case)}",
        unit="%",
        groups=["With the transition", "Long run only"],
        bars=bars,
    )


def _consumption(case: Experiment) -> Chart:
    own, free = case.own, case.free
    lines = [Trace("Consumption", _shown(own.consumption)), Trace("Wages", _shown(own.wage))]
    if case.irreversibility > 0:
        lines.append(Trace("Consumption, free", _shown(free.consumption), "reference"))
        lines.append(Trace("Wages, free", _shown(free.wage), "reference"))
    title = (
        f"Consumption {movement(own.consumption[1])} in year 1; "
        f"the wage {movement(own.wage[case.focus])} {case.when}"
    )
    return _over_time(
        title if case.policy.changes_anything else "Consumption and wages do not change",
        "Consumption and real wages, % change from today",
        lines,
        note="Grey lines are for free switching." if case.irreversibility > 0 else "",
    )


def _elasticity(case: Experiment) -> Chart:
    """Divide every year by one price change, so that years before and after it have a meaning."""
    policy, own, free, at, when = case.policy, case.own, case.free, case.focus, case.when
    alone = _MOSTLY_OFFSET * policy.peak_strength * abs(policy.price_change)
    if abs(own.price[at]) >= 100 * max(SMALL_CHANGE, alone):
        first = policy.peak_year
        note = f"Every year is measured against the price change {when}, {change(own.price[at])}."
    else:
        (own, free), first, at, when = case.small_change(), 1, LONG_RUN, "in the long run"
        note = "Firms' import price barely moves here, so this is for a small lasting change."
    ours = own.elasticity(at)
    early, late = level(ours[first]), level(ours[at])
    title = f"The trade elasticity is {early} in year {first}"
    if first != at:
        title += f", and the same {when}" if late == early else f" and {late} {when}"
    return _over_time(
        title,
        "% change in imported over domestic inputs, for each 1% change in their price",
        _beside_free(case, ours, free.elasticity(at), first_year=1),
        note=note,
        unit="",
        signed=False,
    )


def _importer_share(case: Experiment) -> Chart:
    share = case.own.importer_share_level
    # Firms act ahead of a temporary change's end, so its deepest mark need not be its last year.
    year = int(np.abs(share[:LONG_RUN] - share[0]).argmax()) if case.policy.temporary else 10
    before, after = level(share[0], "%"), level(share[year], "%")
    if not (year and case.policy.changes_anything):
        title = f"Importers stay at {before} of firms"
    elif before != after:
        title = f"Importers go from {before} of firms to {after} in year {year}"
    elif case.policy.temporary:
        title = f"Importers stay close to {before} of firms"
    else:
        title = f"Importers are still {before} of firms in year {year}"
    return _over_time(
        title,
        "Firms that import, % of all firms",
        _beside_free(case, share, case.free.importer_share_level),
        note=_free_note(case),
        signed=False,
    )


def _margins_over_time(case: Experiment) -> Chart:
    parts = case.own.margins
    year = case.focus if case.policy.temporary else 10
    slow = parts["switching"][year] + parts["net_entry"][year]
    shift = effect("the import ratio", slow, "log points")
    title = f"By year {year}, the change in who imports {shift}"
    if year == 1:
        title = "The change ends before any firm can start or stop importing"
    return _over_time(
        title if case.policy.changes_anything else "Nothing moves the import ratio",
        "Change in the import ratio from today, by source, log points",
        [Trace(label, _shown(parts[key])) for key, label in MARGINS.items()],
        note=_RATIO_NOTE,
        unit="log points",
    )


def _over_time(
    title: str,
    subtitle: str,
    lines: list[Trace],
    *,
    note: str,
    unit: str = "%",
    signed: bool = True,
) -> Chart:
    years = list(range(_LAST_YEAR + 1))[-len(lines[0].values) :]
    return LineChart(
        title=title,
        subtitle=subtitle,
        note=note.strip(),
        x_label="Year",
        x=years,
        unit=unit,
        lines=lines,
        signed=signed,
    )


def _beside_free(case: Experiment, own: Array, free: Array, first_year: int = 0) -> list[Trace]:
    lines = [Trace(_own_label(case), _shown(own, first_year))]
    if case.irreversibility > 0:
        lines.append(Trace(_FREE, _shown(free, first_year), "reference"))
    return lines


def _shown(timeline: Array, first_year: int = 0) -> list[float]:
    return list(timeline[first_year : _LAST_YEAR + 1].tolist())


def _own_label(case: Experiment) -> str:
    return "Slow switching" if case.irreversibility > 0 else _FREE


def _moment(case: Experiment) -> str:
    return f"{case.when}, the last year of the change" if case.policy.temporary else case.when


def _free_note(case: Experiment) -> str:
    return _FREE_NOTE if case.irreversibility > 0 else ""


def _tariff_note(case: Experiment) -> str:
    return " The tariff is our extension of the paper." if case.policy.moves_tariff else ""
