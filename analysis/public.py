"""The three analyses as Python functions. The package's root offers them by name."""

from collections.abc import Mapping, Sequence

from frictionlab.analysis import seek as seeking
from frictionlab.analysis import sensitivity as varying
from frictionlab.analysis import sweep as sweeping
from frictionlab.analysis.batch import Patient
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import find_model


def sweep(
    model: str,
    /,
    *,
    vary: str | Sequence[str],
    headline: str | None = None,
    points: int | None = None,
    **settings: object,
) -> sweeping.Sweep:
    """Solve the scenario over the whole range of one setting, or on a grid of two."""
    names = [vary] if isinstance(vary, str) else list(vary)
    return sweeping.sweep(Patient(), resolve(find_model(model), settings), names, headline, points)


def seek(
    model: str, /, *, vary: str, target: Mapping[str, float], **settings: object
) -> seeking.Seek:
    """Find the value of `vary` that meets a target such as {"output": 2}. Check `.reached`."""
    if not isinstance(target, Mapping) or len(target) != 1:
        raise SettingError("target", 'target must name one headline, as in {"output": 2}.')
    ((headline, value),) = target.items()
    return seeking.seek(Patient(), resolve(find_model(model), settings), vary, headline, value)


def sensitivity(
    model: str,
    /,
    *,
    headline: str | None = None,
    ranges: Mapping[str, tuple[float, float]] | None = None,
    draws: int = 0,
    **settings: object,
) -> varying.Sensitivity:
    """Vary each assumption over its plausible range and, given `draws`, all of them together."""
    return varying.sensitivity(
        Patient(), resolve(find_model(model), settings), headline, ranges, draws
    )
