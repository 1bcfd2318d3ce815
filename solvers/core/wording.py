"""How a figure is written. Sentences, tiles, hovers, tables and exports all use these."""

# Smaller than this is rounding noise, not an effect.
NOTHING = 1e-9
# The smallest size that two decimals can show.
_VISIBLE = 0.005


def exact(value: object) -> str:
    """Write a setting in full, so that reading it back gives the same value: 7, 7.25, true."""
    if isinstance(value, bool):
        return str(value).lower()
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


def brief(value: float) -> str:
    """Write a setting for a sentence, in at most four significant digits: 7.25, 22.52, −15.4."""
    return f"{float(f'{value:.4g}') + 0.0:g}".replace("-", "−")


def count(value: float, noun: str) -> str:
    """Write "1 day" or "7.5 days"."""
    return f"{brief(value)} {noun}{'' if brief(value) == '1' else 's'}"


def level(value: float, unit: str = "") -> str:
    """Write a level or a size: "0.41%", "36.9%", "6.60 periods", "under 0.01%"."""
    if abs(value) < NOTHING:
        return with_unit("0", unit)
    if abs(value) < _VISIBLE:
        return with_unit("under 0.01" if value > 0 else "−under 0.01", unit)
    size = abs(value)
    decimals = 2 if size < 9.995 else 1 if size < 999.95 else 0
    return with_unit(f"{'−' if value < 0 else ''}{size:,.{decimals}f}", unit)


def change(value: float, unit: str = "%") -> str:
    """Write a change with its sign: "+0.41%", "−2.00 pp", "up under 0.01%", "no change"."""
    if abs(value) < NOTHING:
        return "no change"
    if abs(value) < _VISIBLE:
        return f"{'up' if value > 0 else 'down'} {level(abs(value), unit)}"
    return f"{'+' if value > 0 else '−'}{level(abs(value), unit)}"


def written(value: float | None, unit: str, signed: bool) -> str:
    """Write a change if `signed`, or else a level."""
    if value is None:
        return "not defined"
    return change(value, unit) if signed else level(value, unit)


def effect(subject: str, value: float, unit: str = "%") -> str:
    """Write "raises output by 0.41%", "lowers output by under 0.01%" or "leaves ... unchanged"."""
    if abs(value) < NOTHING:
        return f"leaves {subject} unchanged"
    return f"{'raises' if value > 0 else 'lowers'} {subject} by {level(abs(value), unit)}"


def movement(value: float, unit: str = "%") -> str:
    """Write "rises by 0.41%", "falls by under 0.01%" or "does not change"."""
    if abs(value) < NOTHING:
        return "does not change"
    return f"{'rises' if value > 0 else 'falls'} by {level(abs(value), unit)}"


def listed(items: list[str]) -> str:
    """Write "a", "a and b" or "a, b and c"."""
    return " and ".join([", ".join(items[:-1]), items[-1]] if len(items) > 1 else items)


def capitalised(text: str) -> str:
    """Raise the first letter alone, so that "GDP" and "Kenya" keep their capitals."""
    return text[:1].upper() + text[1:]


def with_unit(number: str, unit: str) -> str:
    return number + unit if unit == "" or unit.startswith("%") else f"{number} {unit}"
