"""Our value for each of the paper's published figures."""

from dataclasses import replace
from functools import lru_cache

from frictionlab.solvers.core import progress
from frictionlab.solvers.time_to_build.economy import economy
from frictionlab.solvers.time_to_build.panel import investment_moments
from frictionlab.solvers.time_to_build.parameters import (
    MONTHS_PER_QUARTER,
    Parameters,
    Shock,
    papers_shock,
)
from frictionlab.solvers.time_to_build.published import TABLE_4, TFP_TROUGH
from frictionlab.solvers.time_to_build.responses import (
    Experiment,
    respond,
    respond_by_channel,
    unit_response,
)

_YEAR, _TWO_YEARS = 4, 8


def measure() -> dict[str, float]:
    """Return ours under each published key. Responses are linear, as the paper's are."""
    par = Parameters()
    with progress.stage(0, 0.7):
        steady = economy(par).steady
    with progress.stage(0.7, 1):
        moments = investment_moments(steady)
    losses = {key: simple_tfp_loss(*row) for key, row in TABLE_4.items()}
    found = {
        **_responses(par),
        "hours": 100 * steady.accounts.hours.item(),
        **moments,
        **losses,
        "simple_output_loss": losses["loss_cooper"] / (1 - par.nu),
    }
    return {key: float(value) for key, value in found.items()}


@lru_cache(maxsize=1)
def one_month_impact() -> tuple[float, float]:
    """Return our percent changes in GDP and investment on impact, in the paper's experiment."""
    shock = papers_shock()
    unit = unit_response(Parameters(), shock.matching_persistence)
    return 100 * shock.matching * unit.output[0], 100 * shock.matching * unit.investment[0]


def simple_tfp_loss(alpha: float, nu: float, rho: float, sigma: float) -> float:
    """Return the percent of TFP lost when a fixed wait goes from five months to six: (3.5)."""
    five, six = (
        sigma**2 * (1 - rho ** (2 * months / MONTHS_PER_QUARTER)) / (1 - rho**2)
        for months in (5, 6)
    )
    return 100 * alpha / ((1 - nu) * (1 - nu - alpha)) * (six - five) / 2


def _responses(par: Parameters) -> dict[str, float]:
    month = Experiment(par=par, shock=papers_shock())
    response, channels = respond_by_channel(month)
    general = response.path
    partial = respond(replace(month, general=False)).path
    technology = respond(replace(month, shock=Shock(technology=TFP_TROUGH / 100))).path
    output_left = general.output[_TWO_YEARS] / general.output[0]
    investment_left = general.investment[_TWO_YEARS] / general.investment[0]
    not_ordering = 100 * (1 - response.normal.ordering.item())
    return {
        "output_impact": general.output[0],
        "investment_impact": general.investment[0],
        "investment_two_years": general.investment[_TWO_YEARS],
        "slow_recovery": 100 * (output_left - investment_left),
        "tfp_trough": general.tfp.min(),
        "tfp_trough_quarter": int(general.tfp.argmin()),
        "tfp_trough_quarter_introduction": int(general.tfp.argmin()),
        "direct_share": 100 * channels.direct[0] / general.output[0],
        "misallocation_share": 100 * channels.misallocation[_YEAR] / general.output[_YEAR],
        "not_ordering_before": not_ordering,
        "not_ordering_after": not_ordering - general.ordering.min(),
        "not_ordering_change": -general.ordering[_YEAR],
        "backlog_peak": general.backlog.max(),
        "partial_output_excess": 100 * (partial.output.min() / general.output.min() - 1),
        "partial_output_quarter": int(partial.output.argmin()),
        "partial_tfp_excess": 100 * (partial.tfp.min() / general.tfp.min() - 1),
        "technology_gap": technology.output[_TWO_YEARS] - channels.misallocation[_TWO_YEARS],
        "technology_quarter": int(technology.output.argmin()),
    }
