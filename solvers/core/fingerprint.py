"""Hashes of solver code and data, so that nothing cached outlives what made it."""

import hashlib
from functools import cache
from pathlib import Path

CORE = Path(__file__).parent


@cache
def fingerprint(*folders: Path) -> str:
    """Hash all the code and data in these folders, as they are on first asking."""
    digest = hashlib.sha256()
    for folder in folders:
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder)
            if path.is_file() and path.suffix != ".md" and "__pycache__" not in name.parts:
                digest.update(name.as_posix().encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]
