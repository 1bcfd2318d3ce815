"""Compiles numba kernels, and keeps them on disk for as long as their model is unchanged."""

import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray
from platformdirs import user_cache_path

from frictionlab.solvers.core.fingerprint import fingerprint

Array = NDArray[np.floating[Any]]
F = TypeVar("F", bound=Callable[..., Any])

# Lets sums be vectorised. NaN and infinity keep their meaning, so that checks still see them.
_FASTMATH = {"reassoc", "contract", "nsz", "arcp"}


def kernel(function: F) -> F:
    """Compile a plain function on arrays. It may call only kernels of its own folder.

    numba's cache misses an edit to a called function in another file, so each version of a
    folder gets a cache of its own. Nothing can interrupt a kernel: cap its iterations.
    """
    folder = _cache_folder(Path(inspect.getfile(function)).parent)
    # numba reads this once for each function, when it is decorated.
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder or "")
    try:
        compiler = numba.njit(
            cache=folder is not None, nogil=True, error_model="numpy", fastmath=_FASTMATH
        )
        return cast(F, compiler(function))
    finally:
        numba.config.CACHE_DIR = previous


@cache
def _cache_folder(source: Path) -> Path | None:
    """Return where to keep this folder's kernels, or None if that cannot be written."""
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("frictionlab") / "kernels"
    folder = Path(root) / f"{source.name}-{fingerprint(source)}"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
