"""Writes the example files. Every record is drawn at random, from known values and a fixed seed."""

import numpy as np
import pandas as pd

from frictionlab.analysis.measuring import KINDS

TITLE = "Generated example: these are random numbers and describe no real firm or economy."


def firms(count: int = 600, slope: float = 0.3, seed: int = 1) -> pd.DataFrame:
    """Draw firms whose log TFPR is `slope` times their log TFPQ, plus a little noise."""
    random = np.random.default_rng(seed)
    log_tfpq = random.normal(0, 0.8, count)
    log_tfpr = slope * log_tfpq + random.normal(0, 0.05, count)
    value_added = np.exp(2 * (log_tfpq - log_tfpr))
    capital_per_worker = np.exp(random.normal(0, 0.4, count))
    workers = value_added / np.exp(log_tfpr) / capital_per_worker ** (1 / 3)
    return pd.DataFrame(
        {
            "firm_id": np.arange(1, count + 1),
            "industry": random.choice(["1010", "1410", "2220", "2511"], count),
            "value_added": (900 * value_added).round(1),
            "capital": (1500 * workers * capital_per_worker).round(1),
            "employment": np.ceil(40 * workers).astype(int),
        }
    )


def survey(count: int = 400, mean_days: float = 18, seed: int = 2) -> pd.DataFrame:
    """Draw half the firms as type 1 and a quarter as each other type, in World Bank codes."""
    random = np.random.default_rng(seed)
    kind = random.choice([1, 2, 3], count, p=[0.5, 0.25, 0.25])
    days = random.geometric(1 / mean_days, count)
    days[random.random(count) < 0.08] = -9
    return pd.DataFrame(
        {
            "idstd": np.arange(1, count + 1),
            "d12b": np.where(kind == 1, 0, 5 * random.integers(1, 21, count)),
            "d13": pd.Series(np.where(kind == 3, 1, 2), dtype="Int64").mask(kind == 1),
            "d14": pd.Series(days, dtype="Int64").mask(kind != 3),
            "l1": 5 + random.geometric(1 / np.array([18, 23, 80])[kind - 1]),
            "wmedian": random.uniform(1, 12, count).round(2),
        }
    )


def backlog(quarters: int = 120, months: float = 6, seed: int = 3) -> pd.DataFrame:
    """Draw quarters in which a wait 1% longer costs 0.05% of GDP and 0.3% of investment."""
    random = np.random.default_rng(seed)
    gaps = np.zeros((quarters + 1, 3))
    for t in range(1, quarters + 1):
        gaps[t] = 0.9 * gaps[t - 1] + random.normal(0, [0.04, 0.004, 0.015])
    wait, gdp, investment = gaps.T
    trend = 0.005 * np.arange(quarters + 1)
    shipments = 3000 * np.exp(trend - 0.3 * wait + investment)
    opening = shipments * months / 3 * np.exp(wait)
    return pd.DataFrame(
        {
            "date": pd.date_range("1995-01-01", periods=quarters, freq="QS").strftime("%Y-%m-%d"),
            "unfilled_orders": opening[1:].round(1),
            "shipments": shipments[:-1].round(1),
            "gdp": (50_000 * np.exp(trend - 0.05 * wait + gdp))[:-1].round(1),
            "investment": (3 * shipments[:-1]).round(1),
        }
    )


def example(kind: str) -> str:
    table = {"firms": firms, "survey": survey, "backlog": backlog}[kind]()
    return TITLE + "\n" + table.to_csv(index=False, lineterminator="\n")


if __name__ == "__main__":
    for kind in KINDS.values():
        kind.example.write_text(example(kind.name), encoding="utf-8", newline="\n")
