"""Industry codes, and the weights that give every economy the same mix of sectors.

`us_sectors.csv` counts US manufacturing firms in 2007 by two-digit ISIC sector. The counts are the
US Small Business Administration's, as aggregated in Fattal-Jaef's replication package, whose rough
mapping from revision 3 to revision 4 it also keeps.
"""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from frictionlab.analysis.measuring.records import File, read_records
from frictionlab.analysis.reading.cells import is_missing
from frictionlab.analysis.reading.columns import Role
from frictionlab.analysis.reading.errors import FileError
from frictionlab.analysis.reading.numbers import read_numbers
from frictionlab.analysis.reading.table import Table

_OWN = (
    Role("sector", "Sector", True, ("industry", "isic", "isic2", "code", "secteur", "setor")),
    Role(
        "weight", "Weight", True, ("sector_weight", "share", "firm_share", "firms", "poids", "peso")
    ),
)


def industry_codes(table: Table, column: str) -> pd.Series:
    """Return the codes as text, with any leading zero that a spreadsheet has removed put back."""
    texts = table.texts(column)
    codes = {text: _code(text) for text in set(texts)}
    digits = [code for code in codes.values() if code.isdecimal()]
    width = max(map(len, digits), default=0)
    if not any(code.startswith("0") for code in digits):
        short = {code for code in digits if len(code) == width - 1}
        if short:
            table.notes.append(f"Codes in “{column}” that were a digit short got a leading zero.")
        codes = {text: f"0{code}" if code in short else code for text, code in codes.items()}
    return texts.map(codes)


def _code(text: str) -> str:
    """Return "" for a missing code. A lone letter is a section, such as C for manufacturing."""
    if is_missing(text) and not (len(text) == 1 and text.isalpha()):
        return ""
    return re.sub(r"^(\d{3,})[.,]0+$", r"\1", text).casefold()


def sectors_of(codes: pd.Series) -> pd.Series:
    """Return the first two digits of each code. A name stands for itself."""
    found = {code: re.match(r"[a-z]?\s?(\d\d)", code) for code in set(codes)}
    return codes.map({code: match[1] if match else code for code, match in found.items()})


def sector_weights(
    firms: pd.DataFrame, others: Sequence[File], options: Mapping[str, str]
) -> pd.Series | None:
    """Return the weights by sector: those chosen, or else the user's own if there are any."""
    has_own = bool(others) or "sector_weight" in firms
    choice = options.get("sector_weights", "own" if has_own else "none")
    if len(others) > (choice == "own"):
        raise FileError("Only one more file can be used, and only for your own sector weights.")
    if choice == "none":
        return None
    if "industry" not in firms:
        raise FileError("Sector weights need a column for industry, and none was found.")
    if choice != "own":
        us = pd.read_csv(Path(__file__).with_name("us_sectors.csv"), dtype=str)
        return us["firms"].astype(float).groupby(us[choice.removeprefix("us-")]).sum()
    if not has_own:
        raise FileError(
            "Your own sector weights need a column named sector_weight, or a second file with "
            "columns named sector and weight."
        )
    if others:
        table, used = read_records(others[0], _OWN, {})
        codes = industry_codes(table, used["sector"])
        decimal = {name: value for name, value in options.items() if name == "decimal"}
        (weights,) = read_numbers(table, [used["weight"]], decimal).values()
    else:
        codes, weights = firms["industry"], firms["sector_weight"]
    by_sector = weights.groupby(sectors_of(codes))
    if (by_sector.nunique() > 1).any() or (weights < 0).any():
        raise FileError("Each two-digit sector needs a single weight, of zero or more.")
    return by_sector.first().dropna()
