"""Measures the wait for equipment from order books, and asks the model what its swings cost."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from msgspec.structs import replace

from frictionlab.analysis.measuring import backlog_charts, var, waits
from frictionlab.analysis.measuring.kinds import KINDS
from frictionlab.analysis.measuring.measurement import History, Measurement, Preview, as_settings
from frictionlab.analysis.measuring.order_books import OrderBook, is_adjusted, read_order_book
from frictionlab.analysis.measuring.records import File
from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.wording import level

_KIND = KINDS["backlog"]
_FEWEST_QUARTERS = 12
# The model starts in normal times, so it takes the whole of the first gap from trend for one
# sudden shock. Its account is reported once that has settled.
_SETTLING = 4
# The paper's shock. Linear responses are proportional to it, so its size does not matter.
_SHOCK = {"matching_efficiency_pct": -15.4}


def measure(files: Sequence[File], options: Mapping[str, str]) -> Measurement:
    orders = read_order_book(files, options)
    table, closing = orders.table, options.get("stocks", "closing") == "closing"
    wait = waits.waits(orders.book, orders.step, closing)
    quarterly = waits.by_quarter(wait["ratio"])
    # Shipments peak at the end of each quarter, so part of a quarter would tilt the mean.
    whole = wait[(wait.index // 3).isin(quarterly.index)] if len(quarterly) >= 4 else wait
    mean, clearing = float(whole["ratio"].mean()), float(whole["clearing"].mean())
    table.notes.append(
        f"Unfilled orders are taken as {'closing' if closing else 'opening'} stocks, and shipments "
        f"as {'monthly' if orders.step == 1 else 'quarterly'} totals in the same units."
    )
    figures = {
        "mean_months": Figure("Mean wait", "months", mean, False, "the backlog ratio"),
        "mean_clearing_months": Figure(
            "Mean time to clear the backlog",
            "months",
            None if math.isnan(clearing) else clearing,
            False,
            "where later shipments show it",
        ),
    }
    charts: dict[str, Chart] = {"wait": backlog_charts.wait_chart(wait)}
    if history := _history(orders, quarterly, options):
        figures |= _cycle_figures(np.array(history.cycle))
        charts["cycle"] = backlog_charts.cycle_chart(history)
        for role, response in history.responses.items():
            charts[f"var_{role}"] = backlog_charts.response_chart(role, response)
    settings, out_of_range = as_settings(_KIND.model, {"baseline_wait_months": mean})
    refit = options.get("model_wait") == "measured"
    return Measurement(
        kind=_KIND.name,
        model=_KIND.model,
        summary=(
            f"Orders waited {level(mean, 'months')} on average from "
            f"{orders.period(whole.index[0])} to {orders.period(whole.index[-1])}."
        ),
        figures=figures,
        settings=settings,
        scenario=_SHOCK | (settings if refit else {}) if history else None,
        headings=orders.headings,
        columns=orders.used,
        rows=orders.rows,
        notes=table.notes,
        warnings=[*table.warnings, *out_of_range],
        charts=charts,
        history=history,
        preview=Preview(table.header, table.preview),
    )


def with_model(measurement: Measurement, result: Result) -> Measurement:
    """Add the GDP and investment that the cycle implies, and the model's lines beside the VAR's."""
    history = measurement.history
    assert history is not None
    persistence = float(str(result.settings["persistence"]))
    # Each quarter's surprise in the log delivery rate. Firms do not foresee later ones.
    rate = -np.array(history.cycle)
    surprises = rate - persistence * np.concatenate([[0], rate[:-1]])
    paths = {
        role: waits.detrended(
            np.convolve(surprises, _unit_response(result, role, len(rate)))[: len(rate)]
        )
        for role in ("gdp", "investment")
    }
    paths = {role: path[_SETTLING:] for role, path in paths.items()}
    years = history.years[_SETTLING:]
    figures = {
        f"{role}_trough_pct": Figure(
            f"Lowest {backlog_charts.NAMES[role]} due to delays",
            "%",
            float(path.min()),
            note=f"in the model, against trend, in {backlog_charts.lowest(years, path)}",
        )
        for role, path in paths.items()
    }
    charts: dict[str, Chart] = {"account": backlog_charts.account_chart(years, paths)}
    for role, response in history.responses.items():
        shock = -history.responses["wait"].values[0] / 100
        model = shock * _unit_response(result, role, len(response.values))
        charts[f"var_{role}"] = backlog_charts.response_chart(role, response, model.tolist())
    ordered = {key: measurement.charts[key] for key in ("wait", "cycle")} | charts
    usual = level(float(str(result.settings["baseline_wait_months"])), "months")
    trust = [result.trust.text] if result.trust else []
    return replace(
        measurement,
        figures=measurement.figures | figures,
        charts=ordered,
        notes=[*measurement.notes, f"The model's lines take today's wait to be {usual}."],
        warnings=[*measurement.warnings, backlog_charts.BLAME, *trust],
    )


def _history(orders: OrderBook, quarterly: pd.Series, options: Mapping[str, str]) -> History | None:
    table = orders.table
    if len(quarterly) < _FEWEST_QUARTERS:
        table.warnings.append(
            f"Swings in the wait, and what they cost, need {_FEWEST_QUARTERS} quarters or more."
        )
        return None
    default = "adjusted" if is_adjusted(orders.used) else "unadjusted"
    adjusted = options.get("seasonal", default) == "adjusted"
    if not adjusted:
        table.notes.append("The usual seasonal pattern is taken out of the cycle.")
    log_wait, cycle = waits.log_wait_and_cycle(quarterly, adjusted)
    responses = var.estimate(log_wait, orders.macro, table) if orders.macro.shape[1] else {}
    return History((cycle.index / 4).tolist(), cycle.tolist(), responses)


def _cycle_figures(cycle: np.ndarray) -> dict[str, Figure]:
    spread = float(cycle.std(ddof=1))
    persistence = float(np.corrcoef(cycle[1:], cycle[:-1])[0, 1]) if spread > 1e-8 else None
    return {
        "quarters": Figure("Complete quarters", "quarters", len(cycle), False),
        "cycle_sd": Figure("Size of the cycle", "", spread, False, "standard deviation, in logs"),
        "cycle_autocorrelation": Figure(
            "Persistence of the cycle", "", persistence, False, "autocorrelation, by quarter"
        ),
    }


def _unit_response(result: Result, role: str, quarters: int) -> np.ndarray:
    """Return the response, in percent, to a surprise of 1 in the log delivery rate.

    Beyond the result's last quarter, it goes on fading at its last rate.
    """
    key, sign = {"gdp": ("output", 1), "wait": ("delivery_rate", -1)}.get(role, (role, 1))
    shock = math.log1p(_SHOCK["matching_efficiency_pct"] / 100)
    path = sign * np.array(result.paths.series[key].values) / shock
    fading = np.clip(path[-1] / path[-2], 0, 1)
    return np.concatenate([path, path[-1] * fading ** np.arange(1, quarters)])[:quarters]
