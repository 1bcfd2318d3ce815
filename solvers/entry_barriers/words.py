"""The sentence that sums up a scenario, and its warnings."""

import numpy as np

from frictionlab.solvers.core.wording import NOTHING, brief, change, count, effect, level, listed
from frictionlab.solvers.entry_barriers.parameters import ILLUSTRATIVE, US_SLOPE, Policy
from frictionlab.solvers.entry_barriers.sizes import piles_up
from frictionlab.solvers.entry_barriers.study import CountryFindings, Study

# A path that ends further than this from the long run, in points of today's TFP, gets a warning.
_ARRIVED = 0.2


def summary(found: Study, tfp: float) -> str:
    """Name the reform and its effect. `tfp` is the long-run change, in percent."""
    today, reform = found.old.policy, found.new.policy
    kind = "illustrative reconstruction" if today == ILLUSTRATIVE else "reconstruction"
    whose = f"{found.country.data.name}'s" if found.country else "the"
    if reform == today:
        return (
            f"In this {kind}, keeping {whose} entry barrier at {brief(today.barrier)} and "
            f"distortion at {brief(today.distortion)} leaves productivity and welfare unchanged."
        )
    effects = _effects(tfp, 100 * found.path.welfare)
    return f"In this {kind}, {_moves(today, reform, whose)} {effects}."


def warnings(found: Study) -> list[str]:
    today = _country_warnings(found, found.country) if found.country else _fact_warnings(found)
    return (
        _whose_figures(found)
        + today
        + _slope_warnings(found)
        + _size_warnings(found)
        + _path_warnings(found)
    )


def _moves(today: Policy, reform: Policy, whose: str) -> str:
    """Name each lever that moves. The second shares the first's verb if it can."""
    said, last_verb = [], ""
    for lever, before, after in (
        ("entry barrier", today.barrier, reform.barrier),
        ("distortion", today.distortion, reform.distortion),
    ):
        if after == before:
            continue
        verb = "cutting" if after < before else "raising"
        span = f"from {brief(before)} to {brief(after)}"
        if after == 0 < before:
            verb, span = "removing", f"of {brief(before)}"
        elif brief(before) == brief(after):
            span = "very slightly"
        said.append(f"{lever} {span}" if verb == last_verb else f"{verb} {whose} {lever} {span}")
        last_verb, whose = verb, "the"
    return listed(said)


def _effects(tfp: float, welfare: float) -> str:
    """Both are in percent."""
    first = effect("long-run productivity", tfp)
    if min(abs(tfp), abs(welfare)) < NOTHING:
        return f"{first} and {effect('welfare', welfare)}"
    if tfp * welfare < 0:
        return f"{first} but {effect('welfare', welfare)}"
    return f"{first} and welfare by {level(abs(welfare), '%')}"


def _whose_figures(found: Study) -> list[str]:
    """Say so if the economy is the user's own. For a country, `_country_warnings` does."""
    facts, used = found.facts, []
    if found.country or found.old.policy == ILLUSTRATIVE:
        return []
    if facts.size is not None:
        used.append(f"an average firm size of {level(facts.size, 'workers')}")
    if facts.slope is not None:
        used.append(f"a distortion slope of {level(facts.slope)}")
    if not (used and facts.size_met and facts.slope_met):
        return []
    return [f"Today's economy is fitted to your own figures: {listed(used)}."]


def _country_warnings(found: Study, country: CountryFindings) -> list[str]:
    name, today, said = country.data.name, found.old.policy, []
    if country.distortion_overruled:
        said.append(
            f"Today's distortion is your {brief(today.distortion)}, not the "
            f"{brief(country.data.distortion)} measured for {name}."
        )
    if country.size_overruled:
        said.append(
            f"Average firm size is your {brief(found.facts.size or 0)} workers, not the "
            f"{brief(country.data.average_size)} measured for {name}."
        )
    if country.inferred_barrier is None:
        said.append(
            f"Today's entry barrier is your {brief(today.barrier)}. None that we searched matches "
            f"{country.whose_size} average firm size with this distortion and these assumptions."
        )
    elif country.barrier_overruled:
        given = f"your {brief(today.barrier)}"
        if round(today.barrier, 3) == round(country.doing_business_barrier, 3):
            given = f"the {brief(today.barrier)} of recorded fees"
        said.append(
            f"Today's entry barrier is {given}, not the "
            f"{brief(country.inferred_barrier)} inferred from {country.whose_size} average "
            "firm size."
        )
    elif piles_up(found.old):
        said.append(
            f"Do not quote {name}'s inferred barrier: it rests on firm sizes, which mean nothing "
            "with this distortion and these assumptions."
        )
    elif today.barrier < 0:
        said.append(
            f"{name}'s inferred barrier is negative. Its firms are so small that the model reads "
            "them as a sign of an entry subsidy."
        )
    return said


def _fact_warnings(found: Study) -> list[str]:
    facts, barrier = found.facts, found.old.policy.barrier
    if facts.size is None:
        return []
    if not facts.size_met:
        return [
            f"Today's entry barrier is your {brief(barrier)}, so your average firm size of "
            f"{brief(facts.size)} workers is not used. The model's is {brief(facts.model_size)}."
        ]
    if piles_up(found.old):
        return [
            "Do not quote the inferred barrier: it rests on firm sizes, which mean nothing with "
            "this distortion and these assumptions."
        ]
    if barrier < 0:
        return [
            "Today's barrier is negative: the model reads such small firms as an entry subsidy."
        ]
    return []


def _slope_warnings(found: Study) -> list[str]:
    facts = found.facts
    if facts.slope is None or (found.country and facts.slope == found.country.data.slope):
        return []
    if not facts.slope_met:
        return [
            f"Today's distortion is your {brief(found.old.policy.distortion)}, so your "
            f"measured slope of {brief(facts.slope)} is not used."
        ]
    if facts.slope < US_SLOPE:
        return [
            f"Your measured slope of {brief(facts.slope)} is below the US {US_SLOPE}, and counts "
            "as no distortion."
        ]
    return []


def _size_warnings(found: Study) -> list[str]:
    if not found.sizes_hidden:
        return []
    economies = (("today", found.old), ("after the reform", found.new))
    when = listed([name for name, state in economies if piles_up(state)])
    return [
        f"Firm sizes and numbers are hidden. With so little distortion, jobs pile up {when} in a "
        "few giant firms at the top of the model's productivity ladder, so sizes only reflect "
        "where the ladder ends. Treat long-run productivity with care too."
    ]


def _path_warnings(found: Study) -> list[str]:
    path, said = found.path, []
    years = len(path.tfp)
    last, long_run = (100 * (tfp / found.old.tfp - 1) for tfp in (path.tfp[-1], found.new.tfp))
    ending = f"in year {years - 1} productivity is at {change(last)}, against {change(long_run)}"
    arrived = abs(last - long_run) <= _ARRIVED
    if piles_up(found.new) and found.new.policy != found.old.policy:
        said.append(
            "The path need not approach the long run, as giant firms take centuries to form"
            + ("." if arrived else f": {ending} in the long run.")
        )
    elif not arrived:
        said.append(f"Adjustment is very slow: {ending} in the long run.")
    idle = np.count_nonzero(path.entrants == 0)
    if idle:
        said.append(
            f"No firm is founded in {'any' if idle == years else idle} of the first "
            f"{count(years, 'year')}, as entry does not pay. Real entry would not stop altogether."
        )
    return said
