"""A model's declarations as plain data, for `frictionlab models` and its HTTP route."""

from dataclasses import asdict
from typing import Any

from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.settings import Choice, Number, Setting
from frictionlab.solvers.core.wording import exact


def describe(model: Model) -> dict[str, Any]:
    return {
        "id": model.id,
        "title": model.title,
        "question": model.question,
        "citation": model.citation,
        "trust": {"level": model.trust.level, "text": model.trust.text},
        "settings": {setting.name: _setting(setting) for setting in model.settings},
        "presets": {
            preset.name: {"label": preset.label, "settings": dict(preset.settings)}
            for preset in model.presets
        },
    }


def when_left_out(setting: Setting) -> str:
    if isinstance(setting, Number) and setting.link:
        return f"linked to {setting.link.to}"
    if isinstance(setting, Number) and setting.follows:
        return f"as {setting.follows}"
    if isinstance(setting, Number) and setting.default is None:
        return "found by the model"
    return exact(setting.default)


def _setting(setting: Setting) -> dict[str, Any]:
    described: dict[str, Any] = {
        "label": setting.label,
        "symbol": setting.symbol,
        "group": setting.group,
        "type": type(setting).__name__.lower(),
        "default": setting.default,
        "allowed": setting.allowed(),
        "help": setting.help,
        "source": setting.source,
    }
    if isinstance(setting, Number):
        described |= {
            "unit": setting.unit,
            "min": setting.low,
            "max": setting.high,
            "step": setting.step,
            "integer": setting.integer,
            "follows": setting.follows or None,
            "linked_to": setting.link.to if setting.link else None,
            "fact": setting.fact,
            "plausible": asdict(setting.plausible) if setting.plausible else None,
        }
    if isinstance(setting, Choice):
        described["options"] = {option.value: option.label for option in setting.options}
    return described
