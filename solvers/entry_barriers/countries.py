"""Summary figures for the paper's 21 countries. `method.md` credits their sources."""

import csv
from dataclasses import dataclass
from pathlib import Path

from frictionlab.solvers.entry_barriers.parameters import Parameters, net_slope

_USUAL_LABOUR_SHARE = 0.6  # the author's stand-in where the Penn World Table has none
# The replication package's README dates each census, but not its extracts from AMADEUS.
CENSUS_YEARS = {
    "BGD": 2012, "CHL": 2013, "COL": 2016, "ETH": 2010, "GHA": 2003, "IND": 2005,
    "KEN": 2010, "MYS": 2015, "PAK": 2005, "PER": 2008, "SLV": 2005,
}  # fmt: skip


@dataclass(frozen=True)
class Country:
    iso3: str
    name: str
    average_size: float  # workers per manufacturing firm, among firms of 10 or more
    slope: float  # of log TFPR on log TFPQ, before the US slope is taken off
    start_cost_pct: float  # Doing Business, 2014, in percent of income per head
    electricity_cost_pct: float  # the same, for getting connected
    # The author's own γ and τ_E, and his TFP gains in percent from removing each or both.
    author_distortion: float
    author_barrier: float
    author_gain_both: float
    author_gain_distortion: float
    author_gain_barrier: float
    labour_share: float = _USUAL_LABOUR_SHARE

    @property
    def distortion(self) -> float:
        return net_slope(self.slope)

    def doing_business_barrier(self, p: Parameters) -> float:
        """Return τ_DB: the recorded fees, turned into labour, as a multiple of f_e."""
        return (self.start_cost_pct + self.electricity_cost_pct) / 100 / self.labour_share / p.f_e


def _read() -> dict[str, Country]:
    countries = {}
    with Path(__file__).with_name("countries.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            iso3, name = row.pop("iso3"), row.pop("name")
            figures = {column: float(cell) for column, cell in row.items() if cell}
            countries[iso3] = Country(iso3, name, **figures)
    return countries


COUNTRIES = _read()
