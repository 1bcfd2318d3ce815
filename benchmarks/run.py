"""Measures speed and memory, and prints one table. Name sections to run only those."""

import importlib
import os
import platform
import sys
from pathlib import Path

from rows import HEADER

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))

# Files go first: a child process's peak memory is never less than ours when it starts.
SECTIONS = ("files", "moving", "solving", "peer", "scaling", "serving")


def main() -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or every start would compile our modules
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print(HEADER)
    for section in sys.argv[1:] or SECTIONS:
        for row in importlib.import_module(section).measure():
            print(row, flush=True)


if __name__ == "__main__":
    main()
