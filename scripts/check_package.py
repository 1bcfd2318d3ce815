"""Runs mypy and import-linter, which look for the package in a folder of its own name."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TOOLS = Path(sys.executable).parent


def main() -> int:
    config = ROOT / "pyproject.toml"
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "frictionlab").symlink_to(ROOT)
        commands: list[list[str | Path]] = [
            [TOOLS / "mypy", "--config-file", config, "--cache-dir", ROOT / ".mypy_cache"],
            [TOOLS / "lint-imports", "--no-cache", config],
        ]
        environment = {**os.environ, "PYTHONPATH": folder}
        return max(subprocess.call(command, cwd=folder, env=environment) for command in commands)


if __name__ == "__main__":
    sys.exit(main())
