"""The charts of an order book."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from frictionlab.analysis.measuring.measurement import History, Response
from frictionlab.analysis.reading.dates import quarter_name
from frictionlab.solvers.core.charts import Band, LineChart, Trace
from frictionlab.solvers.core.wording import capitalised, level, movement

NAMES = {
    "wait": "the wait",
    "gdp": "GDP",
    "investment": "investment",
    "consumption": "consumption",
    "tfp": "productivity",
}
BLAME = "This blames every change in the wait on supply disruptions, so it may overstate them."


def wait_chart(waits: pd.DataFrame) -> LineChart:
    def line(label: str, values: pd.Series) -> Trace:
        return Trace(label, [None if math.isnan(value) else value for value in values.tolist()])

    shortest, longest = waits["ratio"].min(), waits["ratio"].max()
    span = "stayed at" if level(shortest) == level(longest) else f"ranged from {level(shortest)} to"
    return LineChart(
        title=f"The wait {span} {level(longest, 'months')}",
        subtitle="Wait for equipment, months",
        note=(
            "The backlog ratio is unfilled orders over current shipments. Time to clear is how "
            "long later shipments took to add up to them."
        ),
        x_label="Year",
        x=(waits.index / 12).tolist(),
        unit="months",
        lines=[line("Backlog ratio", waits["ratio"]), line("Time to clear", waits["clearing"])],
        signed=False,
    )


def cycle_chart(history: History) -> LineChart:
    when = lowest(history.years, -np.array(history.cycle))
    return LineChart(
        title=f"The wait was furthest above its trend in {when}",
        subtitle="Backlog ratio, gap from trend, % (in logs, times 100)",
        note="Quarterly means, less a Hodrick–Prescott trend with λ = 100,000.",
        x_label="Year",
        x=history.years,
        unit="%",
        lines=[Trace("Wait", [100 * gap for gap in history.cycle])],
    )


def account_chart(years: Sequence[float], paths: Mapping[str, np.ndarray]) -> LineChart:
    loss, when = level(abs(paths["gdp"].min()), "%"), lowest(years, paths["gdp"])
    return LineChart(
        title=f"In the model, delays left GDP {loss} below trend in {when}",
        subtitle="The model's account of the history: gap from trend, %",
        note=f"{BLAME} The first year is left out, while the model settles.",
        x_label="Year",
        x=years,
        unit="%",
        lines=[Trace(capitalised(NAMES[role]), path.tolist()) for role, path in paths.items()],
    )


def response_chart(role: str, response: Response, model: Sequence[float] = ()) -> LineChart:
    peak = int(np.abs(response.values).argmax())
    unsure = ", but that may be chance" if response.low[peak] < 0 < response.high[peak] else ""
    finding = (
        movement(response.values[peak])
        .replace(" by ", " by up to ")
        .replace("up to under", "under")
    )
    return LineChart(
        title=f"In your data, {NAMES[role]} {finding} after a disruption{unsure}",
        subtitle=f"Response of {NAMES[role]} to a typical surprise lengthening of the wait, %",
        note=(
            "Estimated by a vector autoregression, for a surprise of one standard deviation. The "
            "band tends to be too narrow in short samples."
        )
        + (" The model's shock lengthens the wait as much at first." if model else ""),
        x_label="Quarters after the disruption",
        x=list(range(len(response.values))),
        unit="%",
        lines=[Trace("Your data", response.values), *([Trace("Model", model)] if model else [])],
        band=Band("90% band", response.low, response.high),
    )


def lowest(years: Sequence[float], path: np.ndarray) -> str:
    """Name the quarter in which a path is lowest."""
    return quarter_name(round(4 * years[int(path.argmin())]))
