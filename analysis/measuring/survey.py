"""Measures the border delay and the types of firm from a survey, as Adom and Schott (2022) do."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from frictionlab.analysis.measuring.kinds import KINDS
from frictionlab.analysis.measuring.measurement import Measurement, Preview, as_settings, counted
from frictionlab.analysis.measuring.records import File, one_population, read_records
from frictionlab.analysis.measuring.survey_answers import firm_types, importers_days, read_answers
from frictionlab.analysis.reading.errors import FileError
from frictionlab.solvers.core.charts import BarChart, Chart, Trace
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.wording import level

_KIND = KINDS["survey"]
_TYPES = {1: "Local inputs only", 2: "Foreign inputs, bought locally", 3: "Direct importers"}
_UPPER_DAYS = (2, 7, 14, 21, 30, 60, 90)
_SMALL_SAMPLE = 30


def measure(files: Sequence[File], options: Mapping[str, str]) -> Measurement:
    table, used = read_records(files[0], _KIND.roles, options)
    sieve = one_population(_KIND, table, used, options)
    answers = read_answers(table, used, options)
    sieve.drop(~(answers["weight"] > 0), "The sampling weight is missing or zero")
    if not sieve.kept.any():
        raise FileError(
            f"Column “{used['weight']}” holds no positive weight. Choose another, or none."
        )
    answers = answers[sieve.kept]
    days, types = importers_days(answers, table), firm_types(answers, table)
    sieve.drop(days.isna() & types.isna(), "Gives neither a delay nor where its inputs come from")
    days = days.dropna()
    if days.empty:
        raise FileError(
            f"Column “{used['days_to_clear_customs']}” gives no delay for any importer with a "
            "weight. Negative codes count as missing."
        )
    weights = answers["weight"][days.index]
    mean = float(np.average(days, weights=weights))
    median, slow = np.quantile(days, [0.5, 0.9], weights=weights, method="inverted_cdf").tolist()
    shares = _shares(answers, types)

    facts = {"baseline_delay_days": mean}
    charts: dict[str, Chart] = {"delays": _delay_chart(days, weights, median)}
    if shares and len(shares["firms"]) == len(_TYPES):
        facts |= {f"baseline_type{j}_{of}_pct": shares[of][j] for of in shares for j in (2, 3)}
        charts["types"] = _type_chart(shares)
    settings, out_of_range = as_settings(_KIND.model, facts)
    weighting = "weighted" if "weight" in used else "unweighted"
    return Measurement(
        kind=_KIND.name,
        model=_KIND.model,
        summary=(
            f"Imports take {level(mean, 'days')} on average to clear customs, going by "
            f"{weighting} answers from {counted(len(days), 'firm')}."
        ),
        figures={
            "mean_delay_days": Figure("Mean delay", "days", mean, False, weighting),
            "median_delay_days": Figure("Median delay", "days", median, False),
            "p90_delay_days": Figure("Nine in ten clear within", "days", slow, False),
            "delay_answers": Figure("Firms that give a delay", "firms", len(days), False),
            **{
                f"type{j}_{of}_pct": Figure(_TYPES[j], "%", share, False, f"of {of}; type {j}")
                for of, by_type in shares.items()
                for j, share in by_type.items()
            },
        },
        settings=settings,
        headings=table.header,
        columns=used,
        rows=sieve.rows,
        notes=table.notes,
        warnings=[*table.warnings, *_cautions(days, used), *out_of_range],
        charts=charts,
        preview=Preview(table.header, table.preview),
    )


def _shares(answers: pd.DataFrame, types: pd.Series) -> dict[str, dict[int, float]]:
    """Return the percentages of firms and of jobs in each type that the columns can tell."""
    told = [1] * ("foreign" in answers) + [3] * ("direct" in answers)
    sizes = {"firms": answers["weight"]}
    if "employment" in answers:
        sizes["jobs"] = answers["weight"] * answers["employment"]
    return {
        of: {j: float(100 * size[types == j].sum() / total) for j in (_TYPES if told[1:] else told)}
        for of, size in sizes.items()
        if (total := size[types.notna()].sum()) > 0
    }


def _cautions(days: pd.Series, used: Mapping[str, str]) -> list[str]:
    cautions = []
    if "weight" not in used:
        cautions.append("No sampling weight is used, so every firm counts equally.")
    if len(days) < _SMALL_SAMPLE:
        cautions.append(f"Fewer than {_SMALL_SAMPLE} firms give a delay, so the mean is imprecise.")
    if (long := days > 365).any():
        cautions.append(
            f"Delays of over a year: {long.sum():,}, first in row {long.idxmax():,}. They are in "
            "the mean. If they are codes for “don't know”, empty those cells."
        )
    return cautions


def _delay_chart(days: pd.Series, weights: pd.Series, median: float) -> BarChart:
    totals = np.bincount(np.searchsorted(_UPPER_DAYS, days), weights, len(_UPPER_DAYS) + 1)
    return BarChart(
        title=f"Half of importers clear customs within {level(median, 'days')}",
        subtitle="Firms by their usual delay, % of those that give one",
        unit="%",
        groups=[
            f"Up to {_UPPER_DAYS[0]} days",
            *(f"{low + 1} to {high} days" for low, high in pairwise(_UPPER_DAYS)),
            f"Over {_UPPER_DAYS[-1]} days",
        ],
        bars=[Trace("Firms", (100 * totals / totals.sum()).tolist())],
        signed=False,
    )


def _type_chart(shares: Mapping[str, Mapping[int, float]]) -> BarChart:
    parts = " and ".join(f"{level(by_type[3], '%')} of {of}" for of, by_type in shares.items())
    return BarChart(
        title=f"Direct importers account for {parts}",
        subtitle="Shares by type of firm, %",
        unit="%",
        groups=list(_TYPES.values()),
        bars=[Trace(of.capitalize(), list(by_type.values())) for of, by_type in shares.items()],
        signed=False,
    )
