"""The charts of a result. Each title states a finding that is true of its scenario."""

from frictionlab.solvers.core.charts import (
    BarChart,
    Chart,
    LineChart,
    SharesChart,
    Trace,
    Waterfall,
)
from frictionlab.solvers.core.figures import Decomposition, Paths, Shares
from frictionlab.solvers.core.wording import NOTHING, capitalised, change, effect, level, movement
from frictionlab.solvers.entry_barriers.experiments import Gains
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.sizes import OLDEST, life_cycle, piles_up
from frictionlab.solvers.entry_barriers.steady import steady_state
from frictionlab.solvers.entry_barriers.study import CountryFindings, Study

_YEARS_SHOWN = 51
_REMOVALS = ["Remove the barrier", "Remove the distortion", "Remove both"]


def charts(
    found: Study, paths: Paths, shares: dict[str, Shares], split: Decomposition
) -> dict[str, Chart]:
    drawn: dict[str, Chart] = {
        "transition": _transition(paths, split.total),
        "decomposition": _decomposition(split),
        "allocations": _allocations(found),
        "life_cycle": _life_cycle(found),
    }
    if not found.sizes_hidden:
        drawn |= {"shares": _shares(shares), "firms": _firms(found, paths)}
    if found.country:
        drawn["barriers"] = _barriers(found.country)
        drawn["gains"] = _gains(found, found.country)
    return drawn


def _transition(paths: Paths, long_run: float) -> LineChart:
    tfp = paths.series["tfp"].values
    title = f"Productivity is {_compared(tfp[0])} at first, {_compared(long_run)} in the long run"
    if max(map(abs, [*tfp, long_run])) < NOTHING:
        title = "Productivity does not change"
    note = "The path is our extension: the paper compares only long runs."
    return _over_time(title, "Productivity", tfp, long_run, note)


def _firms(found: Study, paths: Paths) -> LineChart:
    long_run = float(100 * (found.new.m.sum() / found.old.m.sum() - 1))
    title = f"The number of firms {movement(long_run)} in the long run"
    note = "The path is our extension. A firm opens a year after it is founded."
    return _over_time(title, "Firms", paths.series["firms"].values, long_run, note)


def _over_time(
    title: str, label: str, values: list[float], long_run: float, note: str
) -> LineChart:
    return LineChart(
        title=title,
        subtitle=f"{label}, % change from today",
        note=note,
        x_label="Years after the reform",
        x=list(range(_YEARS_SHOWN)),
        unit="%",
        lines=[
            Trace(label, values[:_YEARS_SHOWN]),
            Trace("Long run", [long_run] * _YEARS_SHOWN, "reference"),
        ],
    )


def _shares(shares: dict[str, Shares]) -> SharesChart:
    jobs = shares["employment"]
    shift = jobs.reform[-1] - jobs.baseline[-1]
    return SharesChart(
        title=f"The share of jobs in firms of 250 or more {movement(shift, 'pp')}",
        subtitle="Firms and their jobs by number of workers, % of each total in the long run",
        panels=[shares["firms"], jobs],
    )


def _decomposition(split: Decomposition) -> Waterfall:
    moving = [part for part in split.parts.values() if abs(part.value) >= NOTHING]
    if not moving:
        title = "Neither the barrier nor the distortion moves productivity"
    elif len(moving) == 1:
        title = f"The whole effect comes from the {moving[0].label.lower()}"
    else:
        barrier, distortion = (change(part.value, "pp") for part in moving)
        title = f"The barrier accounts for {barrier}, the distortion for {distortion}"
    return Waterfall(
        title=title,
        subtitle="Parts of the long-run change in productivity, percentage points",
        note="Each part is the average of changing that lever first and changing it second.",
        decomposition=split,
    )


def _allocations(found: Study) -> BarChart:
    note = "The two separate gains need not add up to the joint one, and can be negative."
    if piles_up(steady_state(Policy(0.0, found.old.policy.barrier), found.parameters)):
        note += " With no distortion but the barrier kept, the long run is centuries away."
    return BarChart(
        title=f"Removing both frictions {effect('productivity', found.gains.both)}",
        subtitle="Long-run productivity in four economies, % change from today",
        note=note,
        unit="%",
        groups=["Keep both", *_REMOVALS],
        bars=[Trace("Productivity", [0.0, *_in_order(found.gains)])],
    )


def _life_cycle(found: Study) -> LineChart:
    today, reform = life_cycle(found.old).tolist(), life_cycle(found.new).tolist()
    before, after = level(today[19]), level(reform[19])
    against = "as today" if before == after else f"against {before} today"
    return LineChart(
        title=f"At age 20 a firm is {after} times its starting size, {against}",
        subtitle="Average workers in surviving firms, as a multiple of that at age 1",
        x_label="Age of the firm, years",
        x=list(range(1, OLDEST + 1)),
        unit="",
        lines=[Trace("Today", today, "reference"), Trace("Scenario", reform)],
        signed=False,
    )


def _barriers(country: CountryFindings) -> BarChart:
    whose, inferred = country.whose_size, country.inferred_barrier
    recorded = country.doing_business_barrier
    title = f"No barrier fits {whose} firm sizes"
    if inferred is not None:
        title = f"{capitalised(whose)} firm sizes imply a barrier of {level(inferred)}"
    return BarChart(
        title=f"{title}; recorded fees, {level(recorded)}",
        subtitle="Entry barrier, as a multiple of the real cost of starting a firm",
        note="Doing Business records the fees for starting a firm and getting electricity in 2014.",
        unit="",
        groups=["Inferred from firm size", "Doing Business"],
        bars=[
            Trace("Ours", [inferred, recorded]),
            Trace("The author's", [country.data.author_barrier, None], "published"),
        ],
        signed=False,
    )


def _gains(found: Study, country: CountryFindings) -> BarChart:
    data = country.data
    his = Gains(data.author_gain_barrier, data.author_gain_distortion, data.author_gain_both)
    note = "The author's code has rounding and re-centring steps that ours leaves out."
    overruled = country.barrier_overruled or country.size_overruled or country.distortion_overruled
    if overruled or found.parameters != Parameters():
        note = "Not like for like: ours use your settings, and the author's use his own."
    return BarChart(
        title=f"Removing both in {data.name}: {change(found.gains.both)} here, "
        f"{change(his.both)} for the author",
        subtitle="Long-run productivity, % change from today",
        note=note,
        unit="%",
        groups=_REMOVALS,
        bars=[
            Trace("Ours", _in_order(found.gains)),
            Trace("The author's", _in_order(his), "published"),
            Trace("Ours, Doing Business", _in_order(country.doing_business_gains), "reference"),
        ],
    )


def _in_order(gains: Gains) -> list[float]:
    return [gains.barrier, gains.distortion, gains.both]


def _compared(value: float) -> str:
    if abs(value) < NOTHING:
        return "unchanged"
    return f"{level(abs(value), '%')} {'higher' if value > 0 else 'lower'}"
