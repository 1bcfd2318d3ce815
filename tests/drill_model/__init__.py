"""A model for testing the queue and the page. It is slow or faulty on request."""

import os
import time
from pathlib import Path

from frictionlab.solvers.core import progress, wording
from frictionlab.solvers.core.charts import LineChart, Trace
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.figures import Figure, Paths, Series, Shares
from frictionlab.solvers.core.model import Model, Preset
from frictionlab.solvers.core.result import Result, Trust
from frictionlab.solvers.core.settings import Choice, Number, Option

FAULTS = ("none", "cap", "bug", "crash", "hang", "nan", "shares")


def solve(scenario):
    size, seconds, fault = (scenario.values[name] for name in ("size", "seconds", "fault"))
    if marks := os.environ.get("DRILL_MARKS"):
        (Path(marks) / f"{size:g}-{os.getpid()}").touch()
    start = time.monotonic()
    while (elapsed := time.monotonic() - start) < seconds:
        progress.report(elapsed / seconds, "Drilling")
        time.sleep(0.01)
    if fault == "cap":
        raise SolveError("The drill did not settle in 5 steps.")
    if fault == "bug":
        raise KeyError("a secret detail")
    if fault == "crash":
        os._exit(9)
    if fault == "hang":
        time.sleep(3600)
    output = (
        float("nan") if fault == "nan" else size * float((MODEL.folder / "rate.csv").read_text())
    )
    line = Trace("Output", [output, output])
    return Result(
        summary=f"Size {size:g} {wording.effect('output', output)}.",
        headline={"output": Figure("Output", "%", output)},
        paths=Paths("year", [0, 1], {"output": Series("Output", "%", line.values)}),
        shares={
            "firms": Shares("Firms", ["A", "B"], [20, 80], [22, 70 if fault == "shares" else 78])
        },
        decompositions={},
        charts={
            "path": LineChart(
                title="Output", subtitle="%", x_label="Year", x=[0, 1], unit="%", lines=[line]
            )
        },
        diagnostics={"residual": 0.0, "iterations": 1, "process": os.getpid()},
    )


_PLAIN = {"help": "For tests.", "source": "Tests.", "group": "policy"}

MODEL = Model(
    id="drill",
    title="Drill",
    question="What if things go wrong?",
    paper="No paper",
    citation="None.",
    trust=Trust("reconstruction", "It is only a drill."),
    caveats=(),
    settings=(
        Number(name="size", label="Size", low=0, high=100, step=1, default=0.0, **_PLAIN),
        Number(name="seconds", label="Seconds", low=0, high=600, step=1, default=0.0, **_PLAIN),
        Choice(
            name="fault",
            label="Fault",
            default="none",
            options=tuple(Option(f, f) for f in FAULTS),
            **_PLAIN,
        ),
    ),
    presets=(Preset("one", "One", {"size": 1}),),
    tiles=("output",),
    charts=("path",),
    published=(),
    folder=Path(__file__).parent,
    solve=solve,
    measure=dict,
)
