"""Settings and figures as they read inside a sentence.

A label may be plural, like "Wages", so every verb that follows one comes after "would".
"""

from frictionlab.solvers.core import wording
from frictionlab.solvers.core.figures import Figure, Series
from frictionlab.solvers.core.settings import Number


def lower(label: str) -> str:
    """Lower a label's first letter, unless its first word is like "GDP"."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]


def subject(figure: Figure | Series) -> str:
    """Write a label such as "Welfare, long run only" as "welfare (long run only)"."""
    name, comma, aside = lower(figure.label).partition(", ")
    return f"{name} ({aside})" if comma else name


def amount(setting: Number, value: float) -> str:
    number = wording.brief(value)
    return wording.with_unit(
        number, setting.unit.removesuffix("s") if number == "1" else setting.unit
    )


def stretch(setting: Number, low: float, high: float) -> str:
    """Write "0 to 35 days" or "0% to 60%"."""
    return f"{wording.brief(low)}{'%' * (setting.unit == '%')} to {amount(setting, high)}"


def axis(setting: Number) -> str:
    return f"{setting.label}, {setting.unit}" if setting.unit else setting.label


def measured(figure: Figure | Series) -> str:
    """Write what a chart plots: "Output, change from today, %"."""
    return ", ".join(filter(None, [figure.label, "change from today" * figure.signed, figure.unit]))


def outcome(figure: Figure | Series, value: float, size: str = "") -> str:
    """Write "would rise by 0.41%", "would not change" or, of a level, "would be 6.61 periods".

    `size` stands in for the number and its unit.
    """
    if not figure.signed:
        return f"would be {size or wording.level(value, figure.unit)}"
    if not sign(value):
        return "would not change"
    return f"would {_verb(value)} by {size or wording.level(abs(value), figure.unit)}"


def outcomes(
    figure: Figure | Series, low: float, high: float, at_low: str = "", at_high: str = ""
) -> str:
    """Write what would happen over a range of values: "would rise by between 0.20% and 0.41%".

    `at_low` and `at_high` say where each end is found.
    """

    def end(value: float, where: str) -> str:
        size = wording.level(abs(value) if figure.signed else value, figure.unit)
        return f"{size} (at {where})" if where else size

    def up_to(value: float, where: str) -> str:
        return f"{_verb(value)} by {'' if is_tiny(value) else 'up to '}{end(value, where)}"

    if read_alike(figure, low, high):
        return outcome(figure, low)
    if not figure.signed:
        return f"would range from {end(low, at_low)} to {end(high, at_high)}"
    if sign(low) * sign(high) < 0:
        return f"could {up_to(high, at_high)} or {up_to(low, at_low)}"
    near, far = sorted([(low, at_low), (high, at_high)], key=lambda pair: abs(pair[0]))
    if is_tiny(near[0]):
        return f"would {up_to(*far)}"
    return f"would {_verb(far[0])} by between {end(*near)} and {end(*far)}"


def read_alike(figure: Figure | Series, low: float, high: float) -> bool:
    return outcome(figure, low) == outcome(figure, high)


def sign(value: float) -> int:
    """Return 1, −1 or, for rounding noise, 0."""
    return (value >= wording.NOTHING) - (value <= -wording.NOTHING)


def is_tiny(value: float) -> bool:
    """Say whether a value is written as "0" or "under 0.01"."""
    return not sign(value) or "under" in wording.level(value)


def _verb(change: float) -> str:
    return "rise" if change > 0 else "fall"
