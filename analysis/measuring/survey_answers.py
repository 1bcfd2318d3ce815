"""Turns a survey's codes into answers, and sorts its firms into the paper's three types."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from frictionlab.analysis.reading.errors import FileError
from frictionlab.analysis.reading.numbers import read_numbers
from frictionlab.analysis.reading.table import Table


def read_answers(table: Table, used: Mapping[str, str], options: Mapping[str, str]) -> pd.DataFrame:
    """Return `days`, `weight` and, where given, `employment`, `foreign` and `direct`.

    The last two are 1 for yes and 0 for no. A negative code is missing, in every column.
    """
    roles = {role: name for role, name in used.items() if role not in ("country", "year")}
    worded = [name for role, name in used.items() if role in ("foreign_inputs", "imports_directly")]
    numbers = read_numbers(table, list(roles.values()), options, worded)
    coded = pd.DataFrame({role: numbers[name] for role, name in roles.items()})
    if negative := int((coded < 0).sum().sum()):
        table.notes.append(f"Negative codes, such as −9, that count as missing: {negative:,}.")
    coded = coded.mask(coded < 0)

    answers = pd.DataFrame({"days": coded["days_to_clear_customs"]})
    answers["weight"] = coded.get("weight", 1.0)
    if "employment" in coded:
        answers["employment"] = coded["employment"]
    if (foreign := _foreign_share(coded, table, used)) is not None:
        answers["foreign"] = np.sign(foreign)
    if "imports_directly" in coded:
        direct = coded["imports_directly"]
        codes = set(direct.dropna())
        if not (codes <= {0, 1} or codes <= {1, 2}):
            raise FileError(
                f"Column “{used['imports_directly']}” must hold yes and no, or 1 for yes with "
                "either 0 or 2 for no."
            )
        if 2 in codes:
            table.notes.append(f"In “{used['imports_directly']}”, 1 is read as yes and 2 as no.")
        answers["direct"] = direct.replace(2, 0)
    return answers


def importers_days(answers: pd.DataFrame, table: Table) -> pd.Series:
    """Return the delays, without those of firms that say they do not import directly."""
    foreign, direct = _sourcing(answers)
    stray = answers["days"].notna() & ((direct == 0) | ((foreign == 0) & (direct != 1)))
    if stray.any():
        table.warnings.append(
            f"Delays left out because the firm does not import directly: {stray.sum():,}."
        )
    return answers["days"].mask(stray)


def firm_types(answers: pd.DataFrame, table: Table) -> pd.Series:
    """Return 1 for no foreign inputs, 2 for those bought locally, and 3 for direct imports.

    With only one of the two questions, a firm outside the type that it tells is 0.
    """
    foreign, direct = _sourcing(answers)
    if "foreign" not in answers or "direct" not in answers:
        table.warnings.append(
            "No shares of firms are applied to the model: that needs one column for the use of "
            "foreign inputs, and one for direct imports. Any share shown is among the firms that "
            "answered."
        )
        return (1 - foreign).fillna(3 * direct)
    types = pd.Series(np.nan, answers.index)
    types[(foreign == 1) & (direct == 0)] = 2
    types[direct == 1] = 3
    types[foreign == 0] = 1
    if torn := int(((foreign == 0) & (direct == 1)).sum()):
        table.warnings.append(
            "Firms that report direct imports but no foreign inputs, taken as using local inputs "
            f"only: {torn:,}."
        )
    if unknown := int(types.isna().sum()):
        table.notes.append(f"Firms left out of the shares for want of an answer: {unknown:,}.")
    if "employment" in answers and (
        unsized := int((types.notna() & answers["employment"].isna()).sum())
    ):
        table.notes.append(f"Firms left out of the job shares for want of a size: {unsized:,}.")
    return types


def _foreign_share(coded: pd.DataFrame, table: Table, used: Mapping[str, str]) -> pd.Series | None:
    """Return a number that is positive for a firm with foreign inputs, and 0 for one without."""
    if "foreign_inputs" in coded:
        foreign = coded["foreign_inputs"]
        if set(foreign.dropna()) == {1, 2}:
            table.notes.append(f"In “{used['foreign_inputs']}”, 1 is read as yes and 2 as no.")
            return foreign.replace(2, 0)
        return foreign
    if "domestic_inputs_pct" in coded:
        domestic = coded["domestic_inputs_pct"]
        return ((1 if domestic.max() <= 1 else 100) - domestic).clip(lower=0)
    return None


def _sourcing(answers: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    both = answers.reindex(columns=["foreign", "direct"])
    return both["foreign"], both["direct"]
