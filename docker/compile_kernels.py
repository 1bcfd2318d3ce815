"""Compiles every model's kernels while the image is built."""

import compileall
import os
from pathlib import Path

import frictionlab
from frictionlab.solvers.core.run import warm_up
from frictionlab.solvers.registry import MODELS

package = Path(frictionlab.__file__).parent
# numba ties a kernel to its source's exact time, and an image's layers keep only whole seconds.
for source in package.rglob("*.py"):
    whole = int(source.stat().st_mtime)
    os.utime(source, (whole, whole))
compileall.compile_dir(package, quiet=1)

for model in MODELS.values():
    warm_up(model)
    model.measure()
