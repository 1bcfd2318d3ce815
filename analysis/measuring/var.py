"""The VAR of Meier (2020), Section 6: levels, four lags and a linear trend.

The wait is ordered first, so that a disruption is the only shock to move it within the quarter.
"""

import numpy as np
import pandas as pd
from scipy.stats import norm
from statsmodels.tsa.vector_ar.var_model import VAR

from frictionlab.analysis.measuring.kinds import KINDS
from frictionlab.analysis.measuring.measurement import Response
from frictionlab.analysis.measuring.waits import by_quarter
from frictionlab.analysis.reading.dates import quarter_name
from frictionlab.analysis.reading.table import Table
from frictionlab.analysis.words import lower
from frictionlab.solvers.core.wording import listed

_LAGS = 4
_HORIZON = 20
_COVERAGE = 0.9
_SPARE_QUARTERS = 20  # beyond one for each coefficient of an equation
_MACRO = {role.name: role.label for role in KINDS["backlog"].roles if not role.required}
# The roles whose responses the model also gives.
SHOWN = ("gdp", "investment", "consumption", "tfp")


def estimate(log_wait: pd.Series, macro: pd.DataFrame, table: Table) -> dict[str, Response]:
    """Return the responses to a disruption of one standard deviation, or warn why there are none.

    A nominal wage serves as well as a real one: with log prices in the VAR, either gives the same
    responses of the other series.
    """
    series = {role: by_quarter(macro[role]) for role in macro}
    data = pd.DataFrame({"wait": np.exp(log_wait), **series}).dropna().sort_index()
    logged = [role for role in data if role != "interest_rate"]
    obstacle = _obstacle(data, logged)
    if not obstacle:
        data[logged] = 100 * np.log(data[logged])
        if _is_degenerate(data.to_numpy()):
            obstacle = "a series is constant, a pure trend, or fixed by the others"
    if obstacle:
        table.warnings.append(f"No vector autoregression was estimated: {obstacle}.")
        return {}

    analysis = VAR(data.to_numpy()).fit(_LAGS, trend="ct").irf(_HORIZON)
    paths = analysis.orth_irfs[:, :, 0]
    margins = norm.ppf((1 + _COVERAGE) / 2) * analysis.stderr(orth=True)[:, :, 0]
    table.notes.append(
        f"The vector autoregression covers {quarter_name(data.index[0])} to "
        f"{quarter_name(data.index[-1])}. It takes GDP, consumption and investment as real, "
        "seasonally adjusted levels."
    )
    if absent := [role for role in _MACRO if role not in data]:
        table.warnings.append(
            f"The responses are estimated from fewer series than the paper's. They lack "
            f"{_named(absent)}."
        )
    return {
        role: Response(path.tolist(), (path - margin).tolist(), (path + margin).tolist())
        for role, path, margin in zip(data, paths.T, margins.T, strict=True)
        if role in ("wait", *SHOWN)
    }


def _obstacle(data: pd.DataFrame, logged: list[str]) -> str:
    needed = _LAGS + _LAGS * data.shape[1] + 2 + _SPARE_QUARTERS
    if not any(role in data for role in SHOWN):
        return "it needs GDP, investment, consumption or productivity"
    if len(data) < needed:
        return f"it needs {needed} quarters with every series, and there are {len(data)}"
    if (gaps := np.diff(data.index) != 1).any():
        return f"a series has a gap in {quarter_name(data.index[gaps.argmax()] + 1)}"
    if wrong := [role for role in logged if (data[role] <= 0).any()]:
        return f"{_named(wrong)} must hold positive levels, not rates of growth"
    return ""


def _named(roles: list[str]) -> str:
    return listed([lower(_MACRO[role]) for role in roles])


def _is_degenerate(values: np.ndarray) -> bool:
    """Say whether some mix of the series and their lags never strays from a straight line."""
    changes = np.diff(values, axis=0)
    lagged = np.hstack([changes[lag : len(changes) - _LAGS + 1 + lag] for lag in range(_LAGS)])
    return bool(np.linalg.matrix_rank(lagged - lagged.mean(axis=0), tol=1e-6) < lagged.shape[1])
