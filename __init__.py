"""Friction Lab: published models of firms under frictions, solved live."""

from frictionlab.solvers.core.errors import FrictionLabError, SettingError, SolveError
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.version import VERSION as __version__
from frictionlab.solvers.registry import solve

__all__ = ["FrictionLabError", "Result", "SettingError", "SolveError", "__version__", "solve"]
