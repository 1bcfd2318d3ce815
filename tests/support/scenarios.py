"""Scenarios drawn from a model's declarations."""

import random

import pytest

from frictionlab.solvers.core.settings import Choice, Number
from frictionlab.solvers.registry import MODELS

every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def sliders(model, group=None):
    return [s for s in model.settings if isinstance(s, Number) and group in (None, s.group)]


def at(setting, fraction):
    value = setting.low + fraction * (setting.high - setting.low)
    return round(value) if setting.integer else min(value, setting.high)


def random_settings(model, seed, corners=False):
    """Draw every slider and switch, but no fact: facts drawn at random seldom fit together.

    A model's choice of slow methods is left to its own tests.
    """
    draw = random.Random(seed)
    settings = {}
    for setting in model.settings:
        if isinstance(setting, Number):
            if not (setting.link or setting.fact):
                settings[setting.name] = at(
                    setting, draw.randint(0, 1) if corners else draw.random()
                )
        elif not isinstance(setting, Choice):
            settings[setting.name] = draw.random() < 0.3
    return settings
