"""The paper's published figures. Keys start with "free" or "irreversible", its two economies."""

from frictionlab.solvers.core.published import Claim, Near, Published

ECONOMIES = {"free": "free switching", "irreversible": "slow switching"}

# Welfare with the transition, in percent, by the change in the import price.
PAPER_WELFARE = {-0.1: (3.24, 3.12), -0.2: (7.87, 7.48)}

_FACTS = "Facts about Chile's firms, with the printed parameters"
_CUT = "A permanent 10% fall in the import price"
_LARGE_CUT = "A permanent 20% fall in the import price"
_CYCLE = "Year-to-year swings in the import price"
_MARGINS = "Shares of year-to-year changes in imports"

# The printed parameters have only two or three digits, so moments get a relative tolerance.
_MOMENT_TOLERANCE = 0.015
_TABLE_4_MISS = (
    "We could not reproduce this share: we find less switching than the paper in both economies, "
    "and neither a refit nor a non-linear simulation closes the gap."
)


def _pair(
    key: str,
    label: str,
    unit: str,
    values: tuple[float, float],
    tolerance: float,
    *,
    section: str = _CUT,
    where: str = "Table 5",
    miss: str = "",
    tuned: bool = False,
) -> list[Published]:
    return [
        Published(
            key=f"{economy}_{key}",
            section=section,
            label=f"{label} ({name})",
            where=where,
            unit=unit,
            rule=Near(value, tolerance),
            miss=miss,
            tuned=tuned,
        )
        for (economy, name), value in zip(ECONOMIES.items(), values, strict=True)
    ]


def _fact(key: str, label: str, unit: str, value: float) -> list[Published]:
    """Mark these as tuned: where the paper is silent, we chose the reading that fits them."""
    tolerance = round(_MOMENT_TOLERANCE * value, 6)
    return _pair(
        key, label, unit, (value, value), tolerance, section=_FACTS, where="Table 2", tuned=True
    )


def _margin(key: str, label: str, values: tuple[float, float]) -> list[Published]:
    return _pair(key, label, "%", values, 1, section=_MARGINS, where="Table 4", miss=_TABLE_4_MISS)


PUBLISHED = (
    *_pair("share_1", "Rise in the import share, year 1", "%", (21.71, 21.71), 0.1),
    *_pair("share_10", "Rise in the import share, year 10", "%", (34.62, 30.56), 0.6),
    *_pair("share_long", "Rise in the import share, long run", "%", (36.47, 33.25), 0.6),
    *_pair("elasticity_1", "Trade elasticity, year 1", "", (2.86, 2.86), 0.08),
    *_pair("elasticity_10", "Trade elasticity, year 10", "", (4.71, 4.11), 0.08),
    *_pair("elasticity_long", "Trade elasticity, long run", "", (4.99, 4.51), 0.08),
    *_pair("welfare_steady", "Welfare gain, long run only", "%", (2.09, 2.42), 0.05),
    *_pair("welfare", "Welfare gain with the transition", "%", PAPER_WELFARE[-0.1], 0.05),
    *_pair(
        "large_elasticity", "Trade elasticity, long run", "", (5.9, 5.5), 0.08,
        section=_LARGE_CUT, where="Section 3.3.3",
    ),
    *_pair(
        "large_welfare", "Welfare gain with the transition", "%", PAPER_WELFARE[-0.2], 0.05,
        section=_LARGE_CUT, where="Section 3.3.3",
    ),
    *_pair(
        "regression", "Short-run elasticity, by regression", "", (3.13, 2.63), 0.05,
        section=_CYCLE, where="Table 3",
    ),
    *_pair(
        "volatility", "Short-run elasticity, by volatility ratio", "", (3.19, 2.65), 0.05,
        section=_CYCLE, where="Table 3",
    ),
    *_margin("within", "Within firms", (36.52, 48.31)),
    *_margin("between", "Between firms", (11.70, 27.32)),
    *_margin("switching", "Switching", (50.15, 18.75)),
    *_margin("net_entry", "Net entry", (1.63, 5.62)),
    Published(
        key="switching_ratio",
        section=_MARGINS,
        label="Switching's share when it is slow, over its share when it is free",
        where="Table 4",
        unit="",
        rule=Claim("Slow switching lowers switching's share", below=1),
    ),
    *_fact("importer_share", "Firms that import", "%", 23.5),
    *_fact("size_ratio", "Importers' size over non-importers'", "", 5.9),
    *_fact("start_rate", "Non-importers that start each year", "%", 5.8),
    *_fact("stop_rate", "Importers that stop each year", "%", 18.8),
    # Only the irreversible economy was fitted to the last two.
    _fact("new_size", "New importers' relative size", "", 0.64)[1],
    _fact("continuing_size", "Continuing importers' relative size", "", 1.12)[1],
)  # fmt: skip
