"""Our value for each published figure."""

from statistics import fmean

from frictionlab.solvers.core import progress
from frictionlab.solvers.entry_barriers import sizes
from frictionlab.solvers.entry_barriers.countries import COUNTRIES
from frictionlab.solvers.entry_barriers.experiments import infer_barrier, tfp_change
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.steady import steady_state

_UNDISTORTED = Policy(0.0, 0.0)


def measure() -> dict[str, float]:
    p = Parameters()
    us = steady_state(_UNDISTORTED, p)
    ours = {
        "average_size": sizes.average_size(us.m, us.firms.n),
        "top_tenth": sizes.top_tenth_share(us),
        "exit_rate": 100 * us.exit_rate,
        "entrant_size": sizes.entrant_size(us),
    }
    distorted, undistorted = [], []
    for done, country in enumerate(COUNTRIES.values()):
        progress.report(done / len(COUNTRIES), f"Solving {country.name}")
        inferred = infer_barrier(country.distortion, country.average_size, p)
        today = Policy(country.distortion, inferred)
        ours[f"gain_{country.iso3}"] = tfp_change(today, _UNDISTORTED, p)
        if country.author_barrier > 0:  # his 18 countries, so that both means cover the same
            recorded = country.doing_business_barrier(p)
            distorted.append(_understatement(country.distortion, inferred, recorded, p))
            undistorted.append(_understatement(0.0, inferred, recorded, p))
    return ours | {
        "understated_with_distortion": fmean(distorted),
        "understated_without_distortion": fmean(undistorted),
    }


def _understatement(distortion: float, inferred: float, recorded: float, p: Parameters) -> float:
    """Return how many more points of TFP come from removing the inferred barrier."""
    free = Policy(distortion, 0.0)
    return tfp_change(Policy(distortion, inferred), free, p) - tfp_change(
        Policy(distortion, recorded), free, p
    )
