"""The author's figures, from his draft of December 2020 and his replication package."""

from frictionlab.solvers.core.published import Near, Published
from frictionlab.solvers.entry_barriers.countries import COUNTRIES

# Each tolerance is the larger of half the last printed digit and the accuracy that we ask of our
# solver: 2% of a size or an exit rate, and 0.2 points of a gain.
_HALF_A_UNIT = 0.5
_RELATIVE = 0.02
_GAIN = 0.2


def _target(key: str, label: str, unit: str, rule: Near, miss: str) -> Published:
    return Published(
        key=key,
        section="Calibration to US manufacturing",
        label=label,
        where="Calibration targets, 2020 draft",
        unit=unit,
        rule=rule,
        miss=miss,
        tuned=True,
    )


def _understatement(key: str, label: str, where: str, value: float, his: float) -> Published:
    return Published(
        key=key,
        section="How far Doing Business understates the gain from removing barriers",
        label=label,
        where=where,
        unit="pp",
        rule=Near(value, _HALF_A_UNIT),
        miss=f"We could not reproduce this mean, for which the author's results give {his}: our "
        "inferred barriers and gains differ from his, as we leave out his rounding and "
        "re-centring steps.",
    )


PUBLISHED = (
    _target(
        "average_size",
        "Average size of firms with 10 or more workers",
        "workers",
        Near(118, _RELATIVE * 118),
        "We could not quite reproduce this with the author's parameters, which we do not refit; "
        "his whole-rung cut-offs give 116.6 where our smooth ones give a little less.",
    ),
    _target(
        "top_tenth",
        "Share of jobs in the largest tenth of firms",
        "%",
        Near(77, _HALF_A_UNIT),
        "We could not reproduce this with the author's parameters, which we do not refit; we count "
        "all firms and split the rung at the boundary, and he may measure it otherwise.",
    ),
    _target(
        "exit_rate",
        "Firms closing each year",
        "%",
        Near(8.6, _RELATIVE * 8.6),
        "We could not reproduce this with the author's parameters, which we do not refit; his "
        "whole-rung cut-offs do not explain the gap, and we do not know what does.",
    ),
    _target(
        "entrant_size",
        "Size of new firms against existing ones",
        "%",
        Near(20, _HALF_A_UNIT),
        "We could not quite reproduce this with the author's parameters, which we do not refit; we "
        "compare new firms that stay open with all firms, and he may measure it otherwise.",
    ),
    _understatement(
        "understated_without_distortion",
        "Mean of 18 countries, without the distortion",
        "Abstract",
        value=8,
        his=8.1,
    ),
    _understatement(
        "understated_with_distortion",
        "Mean of 18 countries, with the distortion",
        "2020 draft",
        value=4,
        his=4.1,
    ),
    *(
        Published(
            key=f"gain_{country.iso3}",
            section="Productivity gain from removing both the barrier and the distortion",
            label=country.name,
            where="Replication package, main results file",
            unit="%",
            rule=Near(country.author_gain_both, _GAIN),
            miss="We could not reproduce this with our solver, though it matches once we take the "
            "author's own barrier, his whole-rung cut-offs and his re-centring of the distortion.",
        )
        for country in COUNTRIES.values()
    ),
)
