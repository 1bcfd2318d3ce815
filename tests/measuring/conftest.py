import runpy
from types import SimpleNamespace

import pytest

from frictionlab.analysis.measuring import measure
from support.servers import ROOT


@pytest.fixture(scope="session")
def draw():
    """The generators of the example files."""
    return SimpleNamespace(**runpy.run_path(ROOT / "scripts" / "example_files.py"))


@pytest.fixture(scope="session")
def measured():
    """Measure a frame, some text or some bytes."""

    def as_bytes(source):
        text = source if isinstance(source, str | bytes) else source.to_csv(index=False)
        return text.encode() if isinstance(text, str) else text

    def run(kind, source, *others, **options):
        further = [(as_bytes(other), f"other-{i}") for i, other in enumerate(others)]
        return measure(kind, as_bytes(source), "upload", options, further)

    return run
