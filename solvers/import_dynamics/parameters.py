"""The economy's parameters, and the paper's two calibrations (its Tables 1 and 2)."""

from dataclasses import dataclass, replace

# What the kernels need to know about a plant's choice: δ, η_d, η_m, φ₀, φ₁, κ_m, κ_e.
Frictions = tuple[float, float, float, float, float, float, float]


@dataclass(frozen=True)
class Targets:
    """The facts to which an economy is refitted. The defaults are Chile's plants, 1979–96."""

    importer_share: float = 23.5  # percent of plants
    size_ratio: float = 5.9  # importers' mean inputs over non-importers'
    start_rate: float = 5.8  # percent of surviving non-importers, each year
    stop_rate: float = 18.8  # percent of surviving importers, each year


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """One economy. A period is a year, and costs are in units of the final good."""

    eta_d: float  # chance that a non-importer may start
    eta_m: float  # chance that an importer may stop
    sigma_z: float  # standard deviation of efficiency shocks
    kappa_m: float  # an entrant's cost of importing
    phi_0: float  # cost of starting to import
    phi_1: float  # cost of continuing
    beta: float = 0.96  # discount factor
    nu: float = 2.0  # curvature of utility
    theta: float = 0.525  # inputs' share of gross output
    alpha: float = 0.325  # labour's share
    sigma: float = 2.05  # a plant's elasticity of substitution between inputs
    base_price: float = 2.191  # of imports today, any tariff included
    rho: float = 0.93  # persistence of efficiency
    delta: float = 0.029  # chance of closing
    kappa_e: float = 0.1  # cost of entry

    @property
    def gamma(self) -> float:
        """Profit's share of gross output."""
        return 1 - self.alpha - self.theta

    @property
    def hurdles(self) -> tuple[float, float, float]:
        """The gains from importing, W, at which plants start, continue and enter as importers.

        Incumbents pay before they know whether they survive, and entrants run no such risk.
        """
        return self.phi_0 / (1 - self.delta), self.phi_1 / (1 - self.delta), self.kappa_m

    @property
    def frictions(self) -> Frictions:
        costs = self.phi_0, self.phi_1, self.kappa_m, self.kappa_e
        return self.delta, self.eta_d, self.eta_m, *costs


FREE_SWITCHING = Parameters(
    eta_d=1.0, eta_m=1.0, sigma_z=0.146, kappa_m=0.0150, phi_0=0.0172, phi_1=0.0166
)
IRREVERSIBLE = Parameters(
    eta_d=0.068, eta_m=0.834, sigma_z=0.235, kappa_m=0.0180, phi_0=0.0042, phi_1=0.0150
)


def with_friction(irreversibility: float, free: Parameters = FREE_SWITCHING) -> Parameters:
    """Return a free-switching economy with fewer chances to switch: 1 gives the paper's η's."""
    return replace(
        free, eta_d=IRREVERSIBLE.eta_d**irreversibility, eta_m=IRREVERSIBLE.eta_m**irreversibility
    )


def assuming(sigma: float, nu: float, delta: float) -> Parameters:
    """Return the free-switching economy under other assumptions, with its costs not yet refitted.

    Today's price moves with σ, so that importers still buy the same share of inputs abroad.
    """
    paper = FREE_SWITCHING
    price = paper.base_price ** ((1 - paper.sigma) / (1 - sigma))
    return replace(paper, sigma=sigma, base_price=price, nu=nu, delta=delta)
