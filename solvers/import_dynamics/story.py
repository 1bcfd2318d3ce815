"""A scenario in words: its one sentence, and its warnings."""

from frictionlab.solvers.core.wording import brief, capitalised, count, effect, level, movement
from frictionlab.solvers.import_dynamics.calibration import CHILE, facts
from frictionlab.solvers.import_dynamics.experiment import Experiment
from frictionlab.solvers.import_dynamics.policy import Policy

# The paper's largest experiment, in percent, and the same step in the other direction.
_LARGEST_FALL, _LARGEST_RISE = -20.0, 25.0
_FEW_IMPORTERS = 1.0  # percent of plants


def summary(case: Experiment) -> str:
    """Name the change, and say what it does to welfare and to imports."""
    policy, share = case.policy, case.own.import_share_level
    before, after = level(share[0], "%"), level(share[case.focus], "%")
    if not policy.changes_anything:
        return (
            "With the tariff and import prices as they are today, nothing changes: "
            f"imports stay at {before} of firms' inputs."
        )
    if before == after:
        imports = f"imports are still {before} of firms' inputs"
    else:
        direction = "rise" if share[case.focus] > share[0] else "fall"
        imports = f"imports {direction} from {before} to {after} of firms' inputs"
    welfare = effect("welfare", case.own.welfare)
    if case.sign_in_doubt:
        welfare = f"changes welfare by {level(abs(case.own.welfare), '%')}"
    # Two changes at once leave no room for the qualifier, which the tile also carries.
    counted = "" if policy.moves_tariff and policy.price_change else ", counting the transition"
    return (
        f"{capitalised(_what(policy))}{_timing(policy)} {welfare}{counted}; {imports} {case.when}."
    )


def warnings(case: Experiment) -> list[str]:
    """List what a reader of this scenario in particular should know, the gravest first."""
    return [*_about_results(case), *_about_timing(case.policy), *_about_the_economy(case)]


def _what(policy: Policy) -> str:
    price = _percent(abs(policy.price_change))
    if not policy.moves_tariff:
        return f"a {'rise' if policy.price_change > 0 else 'fall'} of {price} in import prices"
    old, new = _percent(policy.baseline_tariff), _percent(policy.tariff)
    if policy.baseline_tariff == 0:
        tariff = f"a tariff of {new}"
    elif policy.tariff == 0:
        tariff = f"{'suspending' if policy.temporary else 'scrapping'} a tariff of {old}"
    else:
        direction = "rise" if policy.tariff > policy.baseline_tariff else "cut"
        tariff = f"a tariff {direction} from {old} to {new}"
    if not policy.price_change:
        return tariff
    return f"{tariff} with import prices {'up' if policy.price_change > 0 else 'down'} {price}"


def _timing(policy: Policy) -> str:
    if policy.temporary:
        first, last = policy.first_year, policy.last_year
        if policy.peak_strength < 1:
            return f", ended after year {last} and never fully in force,"
        if policy.phase > 1:
            return f", phased in from year {first} and ended after year {last},"
        if policy.delay == 0:
            return f" for {count(policy.duration, 'year')}"
        return f", in year {last} only," if first == last else f", in years {first} to {last},"
    if policy.phase > 1:
        start = f" from year {policy.first_year}" if policy.delay else ""
        return f", phased in over {count(policy.phase, 'year')}{start},"
    return f", announced {count(policy.delay, 'year')} ahead," if policy.delay else ""


def _about_results(case: Experiment) -> list[str]:
    own, found = case.own, []
    if case.sign_in_doubt:
        found.append("The effect on welfare is too small for its sign to be reliable.")
    elif own.welfare < 0 < own.welfare_steady:
        found.append(
            "Consumption ends up higher, but that is not a gain: households first pay more "
            "for extra firms than those firms are worth. Quote the figure with the transition."
        )
    elif own.welfare_steady < 0 < own.welfare:
        found.append(
            "Consumption ends up lower, but that is not a loss: households first consume what "
            "would have gone into new firms. Quote the figure with the transition."
        )
    if case.policy.moves_tariff:
        found.append(
            "The tariff is our extension of the paper. Its revenue goes back to households, "
            "world prices do not respond, and no country retaliates."
        )
    if not _LARGEST_FALL <= own.price[case.focus].round(6) <= _LARGEST_RISE:
        found.append(
            f"The price that firms pay for imports {movement(own.price[case.focus])}. The paper's "
            "largest experiment is a smaller move, a fall of 20%. Treat sizes as rough."
        )
    if own.importer_share_level.min() < _FEW_IMPORTERS:
        found.append(
            f"Almost no importers are left: {level(own.importer_share_level.min(), '%')} of firms "
            "at the lowest. Imports then depend on a few very large firms."
        )
    if own.years_without_entry:
        found.append(
            f"For {count(own.years_without_entry, 'year')} of the transition no new firms open, "
            "because opening one would not pay."
        )
    return found


def _about_timing(policy: Policy) -> list[str]:
    found = []
    if policy.peak_strength < 1:
        found.append(
            "The change ends before it is fully phased in: it reaches "
            f"{level(100 * policy.peak_strength, '%')} of its full size."
        )
    if policy.temporary and policy.delay % 1:
        found.append(
            f"The model counts whole years, so the change ends after year {policy.last_year}: "
            "the part of a year that would remain is dropped."
        )
    return found


def _about_the_economy(case: Experiment) -> list[str]:
    targets, found = case.targets, []
    unfitted = not case.recalibrate and case.irreversibility > 0
    if targets != CHILE:
        economy = "Only the free-switching economy" if unfitted else "The model"
        found.append(
            f"{economy} is refitted to your facts about importers. Any that you left alone are "
            "still Chile's, and so is the share of inputs that an importer buys abroad."
        )
    if unfitted:
        share, _, start_rate, _ = facts(case.par)
        found.append(
            f"This economy is not refitted to {'Chile' if targets == CHILE else 'your facts'}: "
            f"{level(share, '%')} of firms import and {level(start_rate, '%')} of the rest start "
            f"each year, against {brief(targets.importer_share)}% and {brief(targets.start_rate)}% "
            "in the data. The paper's lower long-run trade elasticity comes from refitting, not "
            "from the friction."
        )
    return found


def _percent(fraction: float) -> str:
    return f"{brief(100 * fraction)}%"
