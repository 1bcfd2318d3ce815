"""Mean days to clear customs in 42 countries.

From Table A.1 of Adom and Schott (2022), who computed them from World Bank Enterprise Surveys.
"""

import csv
from dataclasses import dataclass
from pathlib import Path

_FEW_RESPONSES = 30
_WITH_ARTICLE = ("Central African Republic", "Gambia")


@dataclass(frozen=True)
class Country:
    name: str
    delay_days: float
    responses: int

    @property
    def in_a_sentence(self) -> str:
        return f"the {self.name}" if self.name in _WITH_ARTICLE else self.name

    @property
    def surveyed(self) -> str:
        """The paper takes each country's latest survey of these years, and dates only two."""
        return {"Cameroon": "2016", "South Africa": "2020–21"}.get(self.name, "2009–19")

    @property
    def flag(self) -> str:
        """Say why this country's figure needs care, if it does."""
        if self.name == "South Africa":
            return "South Africa was surveyed during the pandemic, so its delay may be unusual."
        if self.responses < _FEW_RESPONSES:
            return (
                f"The delay for {self.in_a_sentence} rests on only {self.responses} firms' answers."
            )
        return ""


with Path(__file__).with_name("countries.csv").open(encoding="utf-8", newline="") as _file:
    COUNTRIES = {
        row["iso3"]: Country(row["country"], float(row["delay_days"]), int(row["responses"]))
        for row in csv.DictReader(_file)
    }
