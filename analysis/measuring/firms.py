"""Measures average firm size and the distortion slope from one year of firm records."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from msgspec.structs import replace

from frictionlab.analysis.measuring import productivity, sectors, totals
from frictionlab.analysis.measuring.kinds import KINDS
from frictionlab.analysis.measuring.measurement import Measurement, Preview, as_settings, counted
from frictionlab.analysis.measuring.records import File, Sieve, one_population, read_records
from frictionlab.analysis.reading.cells import is_missing
from frictionlab.analysis.reading.errors import FileError
from frictionlab.analysis.reading.numbers import read_numbers
from frictionlab.analysis.reading.table import Table
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.wording import level

_KIND = KINDS["firms"]
_NUMBERS = ("value_added", "capital", "employment", "wage_bill", "capital_share", "sector_weight")
_CAPITAL_SHARE = 1 / 3
_SMALL_SAMPLE = 100


def measure(files: Sequence[File], options: Mapping[str, str]) -> Measurement:
    table, used = read_records(files[0], _KIND.roles, options)
    sieve = one_population(_KIND, table, used, options)
    firms = _read_firms(table, used, options)
    _drop_totals(firms, sieve, table)
    _keep_ten_or_more(firms, sieve)
    if "firm_id" in used:
        _warn_of_repeats(table, table.texts(used["firm_id"])[sieve.kept])
    large = firms[sieve.kept]
    size, share250 = _sizes(large, sectors.sector_weights(large, files[1:], options), table)

    sample = _regression_sample(firms, sieve, table)
    gaps = productivity.deviations(sample)
    slope = productivity.fit(gaps, sample["employment"])
    chart = None if slope is None else productivity.chart(gaps, sample["employment"], slope)
    facts = {"baseline_average_size": size} | ({} if slope is None else {"baseline_slope": slope})
    settings, out_of_range = as_settings(_KIND.model, facts)
    if slope is None:
        table.warnings.append("Too few firms are left, or they are too alike, to measure a slope.")
    elif len(sample) < _SMALL_SAMPLE:
        table.warnings.append(f"The slope rests on only {len(sample)} firms, so it is imprecise.")
    if len(settings) < 2:
        out_of_range.append("No entry barrier is inferred: that needs both the size and the slope.")
    slope_words = "cannot be measured" if slope is None else f"is {level(slope)}"
    return Measurement(
        kind=_KIND.name,
        model=_KIND.model,
        summary=(
            f"Across {counted(len(large), 'firm')} with 10 or more workers, average size is "
            f"{level(size, 'workers')} and the distortion slope {slope_words}."
        ),
        figures={
            "firms10": Figure("Firms with 10 or more workers", "firms", len(large), False),
            "size10": Figure("Their average size", "workers", size, False),
            "share250_pct": Figure("Those with 250 or more", "%", share250, False),
            "firms_used": Figure("Firms behind the slope", "firms", len(sample), False),
            "slope": Figure("Distortion slope", "", slope, False, "of TFPR on TFPQ, in logs"),
        },
        settings=settings,
        scenario=settings if len(settings) == 2 else None,
        headings=table.header,
        columns={
            role: name for role, name in used.items() if role in firms or role not in _NUMBERS
        },
        rows=sieve.rows,
        notes=table.notes,
        warnings=[*table.warnings, *out_of_range],
        charts={"productivity": chart} if chart else {},
        preview=Preview(table.header, table.preview),
    )


def with_model(measurement: Measurement, result: Result) -> Measurement:
    """Add the entry barrier at which the model's firms have the measured average size."""
    barrier = result.settings["baseline_entry_barrier"]
    assert isinstance(barrier, int | float)
    meaning = "subsidy that lowers" if barrier < 0 else "barrier that raises"
    figure = Figure(
        "Inferred entry barrier", "", barrier, False, "from the model; 1 doubles the cost of entry"
    )
    return replace(
        measurement,
        summary=(
            f"{measurement.summary} From these, the model infers a {meaning} "
            f"the cost of starting a firm by {level(100 * abs(barrier), '%')}."
        ),
        figures=measurement.figures | {"entry_barrier": figure},
        warnings=[*measurement.warnings, *result.warnings],
    )


def _read_firms(table: Table, used: Mapping[str, str], options: Mapping[str, str]) -> pd.DataFrame:
    """Return a column for each role, leaving out an optional one that is empty."""
    numeric = {role: used[role] for role in _NUMBERS if role in used}
    numbers = read_numbers(table, list(numeric.values()), options)
    firms = pd.DataFrame({role: numbers[name] for role, name in numeric.items()})
    for role in _NUMBERS[3:]:
        if role in firms and firms[role].isna().all():
            table.warnings.append(f"Column “{used[role]}” is empty, so it was not used.")
            del firms[role]
    if "industry" in used and (codes := sectors.industry_codes(table, used["industry"])).any():
        firms["industry"] = codes
    else:
        table.warnings.append(
            "No industry codes are used, so the slope compares all firms as one industry."
        )
    shares = firms.get("capital_share")
    if shares is not None and (wrong := (shares <= 0) | (shares >= 1)).any():
        raise FileError(
            f"Column “{used['capital_share']}” must lie between 0 and 1, and in row "
            f"{wrong.idxmax():,} it does not."
        )
    return firms


def _drop_totals(firms: pd.DataFrame, sieve: Sieve, table: Table) -> None:
    """Drop a grand total. Only warn of a subtotal, which a real firm could match by chance."""
    amounts = firms[["employment", "value_added", "capital"]].fillna(0)
    sieve.drop(totals.is_grand_total(amounts[sieve.kept]), "The total of the other rows")
    if (suspects := totals.is_subtotal(amounts[sieve.kept])).any():
        table.warnings.append(
            f"Rows that equal the sum of the rows next to them: {suspects.sum():,}, first in row "
            f"{suspects.idxmax():,}. They count as firms, so delete them if they are subtotals."
        )


def _keep_ten_or_more(firms: pd.DataFrame, sieve: Sieve) -> None:
    sieve.drop(firms["employment"].isna(), "Employment is missing")
    sieve.drop(firms["employment"] < 10, "Fewer than 10 workers")
    if not sieve.kept.any():
        raise FileError("No firm in the file has employment of 10 or more, so none is measured.")


def _warn_of_repeats(table: Table, ids: pd.Series) -> None:
    repeats = ~ids[ids.duplicated()].map(is_missing).astype(bool)
    if repeats.any():
        table.warnings.append(
            f"Rows that repeat a firm's identifier: {repeats.sum():,}, first in row "
            f"{repeats.idxmax():,}. Each row counts as a firm."
        )


def _sizes(firms: pd.DataFrame, weights: pd.Series | None, table: Table) -> tuple[float, float]:
    """Return average employment, and the percentage of firms with 250 or more workers."""
    sizes = pd.DataFrame({"size": firms["employment"], "large": 100 * (firms["employment"] >= 250)})
    if weights is None:
        table.notes.append("Every firm counts equally in average size; the paper weights sectors.")
        size, share = sizes.mean()
        return float(size), float(share)
    sector = sectors.sectors_of(firms["industry"])
    means = sizes.groupby(sector).mean()
    weights = weights.reindex(means.index, fill_value=0.0)
    if not weights.any():
        raise FileError("No firm's two-digit sector has a weight. Check the industry codes.")
    if unweighted := int((sector.map(weights) == 0).sum()):
        table.warnings.append(
            f"Firms left out of average size because their sector has no weight: {unweighted:,}."
        )
    table.notes.append(f"Average size is a weighted mean of {(weights > 0).sum()} sectors' means.")
    size, share = np.average(means, axis=0, weights=weights)
    return float(size), float(share)


def _regression_sample(firms: pd.DataFrame, sieve: Sieve, table: Table) -> pd.DataFrame:
    """Return the firms whose productivity can be measured and is not extreme."""
    for role in _KIND.roles:
        if role.name in ("value_added", "capital", "wage_bill") and role.name in firms:
            sieve.drop(firms[role.name].isna(), f"{role.label} is missing")
            sieve.drop(firms[role.name] <= 0, f"{role.label} is zero or negative")
    if "industry" in firms:
        sieve.drop(firms["industry"] == "", "Industry is missing")
    sample = firms.assign(
        labour=firms.get("wage_bill", firms["employment"]),
        industry=pd.factorize(firms["industry"])[0] if "industry" in firms else 0,
        capital_share=firms.get("capital_share", np.nan),
    )[sieve.kept]
    shares = sample["capital_share"].groupby(sample["industry"])
    if (shares.nunique() > 1).any():
        table.warnings.append(
            "The capital share differs within an industry, where the method expects one value."
        )
    sample["capital_share"] = sample["capital_share"].fillna(shares.transform("mean"))
    if sample["capital_share"].isna().any():
        table.notes.append("Capital's share of output is taken as one third where none is given.")
    sample["capital_share"] = sample["capital_share"].fillna(_CAPITAL_SHARE)
    tails = productivity.in_tails(productivity.deviations(sample))
    sieve.drop(tails, "In the top or bottom 5% of TFPR or TFPQ")
    return sample[~tails]
