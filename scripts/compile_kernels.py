"""Compiles every model's kernels side by side, so that the tests' processes only load them."""

from concurrent.futures import ProcessPoolExecutor

from frictionlab.solvers.core.run import warm_up
from frictionlab.solvers.registry import MODELS


def compile_model(model_id: str) -> None:
    warm_up(MODELS[model_id])
    MODELS[model_id].measure()


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        list(pool.map(compile_model, MODELS))
