"""The model's parameters, in the paper's symbols. A period is a week."""

from dataclasses import dataclass

WEEKS = 52
BENCHMARK_DAYS = 13.8
# The paper pairs 13.8 days with ψ = 0.41. We hold the mean wait (1 − ψ)/ψ proportional to days.
_WAIT_PER_DAY = (0.59 / 0.41) / BENCHMARK_DAYS

# Two named costs of waiting, in percent of the order per day. The second is not in the paper:
# it is tuned so that removing the delay raises output by the paper's 14%.
AS_WRITTEN = 0.0
PAPER_SCALE = 2.711

# Types 2 and 3 in percent of firms, and then of jobs (Table 3, the model's column).
PAPER_SHARES = (26.70, 25.58, 18.83, 50.15)


def psi_from_days(days: float) -> float:
    return 1 / (1 + _WAIT_PER_DAY * days)


def days_from_psi(psi: float) -> float:
    return (1 / psi - 1) / _WAIT_PER_DAY


def omega_from_daily_cost(percent: float) -> float:
    """Convert a cost per day of delay to one per unit of order and week undelivered."""
    return percent / 100 / _WAIT_PER_DAY


@dataclass(frozen=True)
class Policy:
    """What a reform can change. A reform never causes a refit."""

    psi: float = psi_from_days(BENCHMARK_DAYS)  # chance that an order clears in a week
    tau: float = 0.0  # tariff on foreign capital
    theta: float = 0.9  # resale price of capital


@dataclass(frozen=True)
class Technology:
    """Table 2 and the productivity process of Table 3, at weekly rates."""

    omega: float = 0.0  # cost of waiting, per unit of order and week
    sigma: float = 0.5  # substitution between local and foreign capital
    reversible: bool = False  # going concerns resell foreign capital at its full price
    rho: float = 0.95 ** (1 / WEEKS)  # discount factor
    delta: float = 1 - 0.9 ** (1 / WEEKS)  # depreciation
    x: float = 1 - 0.9 ** (1 / WEEKS)  # exit
    zeta: float = 0.85  # returns to scale
    phi: float = 0.4  # weight of local capital
    persistence: float = 0.88 ** (1 / WEEKS)  # of ln ε
    spread: float = 0.07 / (1 - 0.88**2) ** 0.5  # stationary standard deviation of ln ε
    states: int = 9

    @property
    def alpha(self) -> float:
        return self.zeta / 3

    @property
    def beta(self) -> float:
        return 2 * self.zeta / 3

    @property
    def alpha_hat(self) -> float:
        """The curvature of profit in capital, once labour is chosen."""
        return self.alpha / (1 - self.beta)

    @property
    def b(self) -> float:
        """Discounting and survival together."""
        return self.rho * (1 - self.x)

    def sale_price(self, theta: float) -> float:
        """Return what a firm that stays in business gets for a unit of foreign capital."""
        return 1.0 if self.reversible else theta

    def salvage(self, theta: float) -> float:
        """Return s: the expected present value of selling a unit of capital on exit."""
        return self.rho * self.x * theta

    def user_cost(self, theta: float) -> float:
        """Return r: the weekly cost of using a unit of local capital."""
        return (1 - self.salvage(theta)) / self.b - 1 + self.delta


@dataclass(frozen=True)
class Assumptions:
    """What holds both today and after a reform. A change to any of it causes a refit."""

    technology: Technology = Technology()
    chi: float = 1.2  # inverse Frisch elasticity
    fixed_labour: bool = False
    rebate: bool = False  # households get the tariff revenue
    entry_cost: float = 0.1
    # The economy that is fitted, and its shares.
    benchmark: Policy = Policy()
    shares: tuple[float, ...] = PAPER_SHARES


@dataclass(frozen=True)
class Fit:
    """The parameters that are fitted to the benchmark economy."""

    mu_1: float  # productivity of type 1, relative to type 3
    mu_2: float
    xi_1: float  # highest cost of upgrading from type 1
    xi_2: float
    level: float = 1.0  # A, which multiplies every type's output
    disutility: float = 1.0  # λ
