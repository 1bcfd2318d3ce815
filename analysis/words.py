"""Settings and figures as they read inside a sentence."""

from frictionlab.solvers.core import wording
from frictionlab.solvers.core.settings import Number


def lower(label: str) -> str:
    """Lower a label's first letter, unless its first word is like "GDP"."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]


def amount(setting: Number, value: float) -> str:
    unit = setting.unit.removesuffix("s") if value == 1 else setting.unit
    return wording.with_unit(wording.brief(value), unit)


def axis(setting: Number) -> str:
    return f"{setting.label}, {setting.unit}" if setting.unit else setting.title
