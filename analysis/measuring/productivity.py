"""The slope of TFPR on TFPQ across firms, measured as in Fattal-Jaef (2022)."""

import numpy as np
import pandas as pd

from frictionlab.solvers.core.charts import LineChart, Point, Trace
from frictionlab.solvers.core.wording import level

_SIGMA = 3  # the elasticity of substitution with which the paper measures TFPQ
_TRIM = 0.05
_FLAT = 0.005  # a smaller slope does not show in two decimals
_US_SLOPE = 0.15  # the paper's Figure 2
_MOST_DOTS, _FEWEST_IN_DOT = 40, 10


def deviations(firms: pd.DataFrame) -> pd.DataFrame:
    """Return each firm's log TFPR and log TFPQ, less those of its industry.

    `firms` has `value_added`, `capital`, `labour`, `capital_share` and `industry`.
    """
    inputs = firms[["value_added", "capital", "labour"]]
    alpha, industry = firms["capital_share"], firms["industry"]

    def log_tfpr(of: pd.DataFrame) -> pd.Series:
        logs = np.log(of)
        return logs["value_added"] - alpha * logs["capital"] - (1 - alpha) * logs["labour"]

    tfpr = log_tfpr(inputs)
    tfpq = tfpr + np.log(firms["value_added"]) / (_SIGMA - 1)
    tfpq -= tfpq.groupby(industry).transform("max")  # so that its powers cannot overflow
    mean_power = np.exp((_SIGMA - 1) * tfpq).groupby(industry).transform("mean")
    return pd.DataFrame(
        {
            "tfpr": tfpr - log_tfpr(inputs.groupby(industry).transform("sum")),
            "tfpq": tfpq - np.log(mean_power) / (_SIGMA - 1),
        }
    )


def in_tails(gaps: pd.DataFrame) -> pd.Series:
    """Mark the firms outside the pooled 5th to 95th percentiles of either deviation."""
    noise = 1e-12  # equal firms must not be told apart by rounding error
    low, high = gaps.quantile(_TRIM) - noise, gaps.quantile(1 - _TRIM) + noise
    return ((gaps < low) | (gaps > high)).any(axis=1)


def fit(gaps: pd.DataFrame, employment: pd.Series) -> float | None:
    """Return the slope, weighted by employment, or None if the firms cannot show one."""
    if len(gaps) < 3 or np.ptp(gaps["tfpq"]) < 1e-9:
        return None
    covariance = np.cov(gaps["tfpq"], gaps["tfpr"], aweights=employment)
    return float(covariance[0, 1] / covariance[0, 0])


def chart(gaps: pd.DataFrame, employment: pd.Series, slope: float) -> LineChart | None:
    """Plot means of groups of firms, so that no single firm shows. Too few firms get no chart."""
    dots = min(_MOST_DOTS, len(gaps) // _FEWEST_IN_DOT)
    if dots < 2:
        return None
    values, weights = gaps[["tfpq", "tfpr"]].to_numpy(), employment.to_numpy()
    groups = np.array_split(np.lexsort((weights, values[:, 0])), dots)
    x, y = np.array([np.average(values[group], 0, weights[group]) for group in groups]).T
    centre_x, centre_y = np.average(values, 0, weights)
    finding = "face higher" if slope >= _FLAT else "do not face higher"
    return LineChart(
        title=f"More productive firms {finding} implicit taxes: the slope is {level(slope)}",
        subtitle="Revenue productivity (TFPR), in logs, relative to the firm's industry",
        note=(
            f"Each dot is the mean of {len(groups[-1]):,} firms or more, weighted by employment. "
            "The US slope is the paper's."
        ),
        x_label="Physical productivity (TFPQ), in logs, relative to the industry",
        x=x.tolist(),
        unit="",
        lines=[
            Trace("Your firms", (centre_y + slope * (x - centre_x)).tolist()),
            Trace("US slope", (centre_y + _US_SLOPE * (x - centre_x)).tolist(), "published"),
        ],
        points=[
            Point("Group of firms", *dot, named=False)
            for dot in zip(x.tolist(), y.tolist(), strict=True)
        ],
    )
