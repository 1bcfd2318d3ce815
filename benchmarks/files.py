"""Times `frictionlab measure firms` on large generated files, each in a process of its own."""

import os
import runpy
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from rows import Row

_GENERATOR = Path(__file__).resolve().parents[1] / "scripts" / "example_files.py"
_MEASURE_ALONE = (
    "import sys, pathlib; from frictionlab.analysis.measuring import measure; "
    "measure('firms', pathlib.Path(sys.argv[1]).read_bytes(), 'firms.csv')"
)


def measure() -> Iterator[Row]:
    """Yield wall time and peak memory, start-up included, with and without the model's solve."""
    draw = runpy.run_path(str(_GENERATOR))["firms"]
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "firms.csv")
        command = ["-m", "frictionlab", "measure", "firms", path, "--json"]
        draw(600).to_csv(path, index=False)
        _run(command)  # compiles the model's kernels
        for count in (100_000, 1_000_000):
            draw(count).to_csv(path, index=False)
            seconds, megabytes = _run(command)
            yield Row(f"`frictionlab measure`: {count:,} firms", seconds, "s", 3 * count / 100_000)
            yield Row("The same, without the solve", _run(["-c", _MEASURE_ALONE, path])[0], "s")
            yield Row("Its peak memory", megabytes, "MB", 1500)


def _run(arguments: list[str]) -> tuple[float, float]:
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, "-P", *arguments], stdout=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise subprocess.CalledProcessError(child.returncode, arguments)
    unit = 1 if sys.platform == "darwin" else 1024
    return time.perf_counter() - start, usage.ru_maxrss * unit / 1e6
