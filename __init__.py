"""Friction Lab: published models of firms under frictions, solved live."""

from typing import TYPE_CHECKING, Any

from frictionlab.solvers.core.errors import FrictionLabError, SettingError, SolveError
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.version import VERSION as __version__
from frictionlab.solvers.registry import solve

if TYPE_CHECKING:
    from frictionlab.analysis.public import seek, sensitivity, sweep

__all__ = [
    "FrictionLabError",
    "Result",
    "SettingError",
    "SolveError",
    "__version__",
    "seek",
    "sensitivity",
    "solve",
    "sweep",
]


def __getattr__(name: str) -> Any:
    """Load the analyses, and with them the queue, only when one is used."""
    if name not in __all__:
        raise AttributeError(f"module 'frictionlab' has no attribute {name!r}")
    from frictionlab.analysis import public

    return getattr(public, name)
