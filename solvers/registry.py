"""The models on offer, in the order of the site's menu."""

from importlib import import_module

from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import resolve

_FOLDERS = (
    "border_delays",
    "import_dynamics",
    "time_to_build",
    "supply_chains",
    "entry_barriers",
)

MODELS: dict[str, Model] = {
    model.id: model
    for model in (import_module(f"{__package__}.{folder}").MODEL for folder in _FOLDERS)
}


def find_model(model_id: str) -> Model:
    """Return the model with this id, or raise a `SettingError` that lists the ids."""
    if not isinstance(model_id, str) or model_id not in MODELS:
        raise SettingError(
            "model", f"Unknown model {quoted(model_id)}. Choose from: {', '.join(MODELS)}."
        )
    return MODELS[model_id]


def solve(model: str, /, **settings: object) -> Result:
    """Solve one scenario in this process, and return its checked result.

    A setting left out changes nothing. `preset="NAME"` starts from one of the model's presets.

    Raises:
        SettingError: the model or a setting is unknown, or a value is not allowed.
        SolveError: that economy has no equilibrium, or the solution failed a check.
    """
    return run(resolve(find_model(model), settings))
