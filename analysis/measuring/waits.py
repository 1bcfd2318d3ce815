"""The wait for equipment that an order book implies, and its cycle, as in Meier (2020)."""

import numpy as np
import pandas as pd
from statsmodels.tsa.filters.hp_filter import hpfilter

_SMOOTHING = 100_000  # the paper's, which removes only a very slow trend


def waits(book: pd.DataFrame, step: int, closing: bool) -> pd.DataFrame:
    """Return both measures of the wait, in months, for each period with a known opening backlog.

    `ratio` is the backlog over that period's shipments: the paper's (2.1). `clearing` is how long
    actual shipments took to add up to the backlog, (2.2), and is NaN where the data run out.
    """
    book = book.assign(backlog=book["unfilled_orders"].shift(int(closing))).dropna()
    backlog, shipments = book["backlog"].to_numpy(), book["shipments"].to_numpy()
    shipped = np.concatenate([[0], np.cumsum(shipments)])
    periods = np.arange(len(shipped))
    cleared_at = np.interp(shipped[:-1] + backlog, shipped, periods, right=np.nan)
    return step * pd.DataFrame(
        {"ratio": backlog / shipments, "clearing": cleared_at - periods[:-1]}, book.index
    )


def by_quarter(series: pd.Series) -> pd.Series:
    """Average a series indexed by month over complete quarters: all three months, if monthly."""
    quarters = series.dropna().groupby(lambda month: month // 3)
    return quarters.mean()[quarters.size() == quarters.size().max()]


def detrended(values: np.ndarray) -> np.ndarray:
    cycle: np.ndarray = hpfilter(values, _SMOOTHING)[0]
    return cycle


def log_wait_and_cycle(quarterly: pd.Series, adjusted: bool) -> tuple[pd.Series, pd.Series]:
    """Return the log of the wait and its gap from trend, both without a seasonal pattern."""
    logs = np.log(quarterly)
    cycle = pd.Series(detrended(logs.to_numpy()), logs.index)
    season = 0 if adjusted else cycle.groupby(cycle.index % 4).transform("mean")
    return logs - season, cycle - season
