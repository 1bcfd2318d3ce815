"""The calibration and the two policy levers. Nothing here needs NumPy."""

from dataclasses import dataclass

# The slope of log TFPR on log TFPQ in the United States, which counts as no distortion.
US_SLOPE = 0.15


@dataclass(frozen=True)
class Parameters:
    """The author's calibration to US manufacturing. A period is a year; costs are in labour."""

    beta: float = 1 / 1.05  # discount factor
    delta: float = 0.025  # chance of closing for outside reasons
    eta: float = 0.00056  # level of the cost of innovating
    phi: float = 15.0  # its curvature
    theta: float = 4.0  # elasticity of substitution between varieties
    f_c: float = 3.165  # cost of staying open
    f_e: float = 31.65  # labour used in founding a firm
    xi: float = 4.5  # Pareto tail of entrants' TFPQ
    labour: float = 10.0
    rungs: int = 180
    rung_step: float = 0.25  # Δ, in z = (θ−1)·ln TFPQ
    lowest_tfpq: float = 0.1
    wedge_limits: tuple[float, float] = (0.2, 1.8)  # on the share of revenue that a firm keeps

    @property
    def d(self) -> float:
        """Return the weight that a firm puts on next year: β(1−δ)."""
        return self.beta * (1 - self.delta)


@dataclass(frozen=True)
class Policy:
    distortion: float  # γ: the slope of log TFPR on log TFPQ, net of the US slope
    barrier: float  # τ_E: the extra private cost of entry, as a multiple of f_e


# Today's economy if the user gives none: near the middle of the 21 countries, and no real place.
ILLUSTRATIVE = Policy(distortion=0.2, barrier=2.0)


def net_slope(slope: float) -> float:
    """Return the distortion γ that a measured slope of log TFPR on log TFPQ implies."""
    # Rounding makes a slope of 0.35 mean 0.2, and not the float just below it.
    return round(max(slope - US_SLOPE, 0.0), 12)
