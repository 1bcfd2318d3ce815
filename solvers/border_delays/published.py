"""The paper's figures for removing the 13.8-day delay.

Each is listed twice: for its equations as written, and with the tuned cost of waiting.
"""

from frictionlab.solvers.core.published import Claim, Near, Published

PUBLISHED_GAIN = 14.0

_IDLE = (
    "We could not reproduce this: in the printed equations a delay only keeps machines idle, "
    "which changes little."
)
_OTHER = "We could not reproduce this: the tuned cost matches output, but not this figure."
_MISSES = {
    "employment": "We could not reproduce this fall, which would need consumption to rise by 26%.",
    "reversible_drop": "We could not reproduce this drop: reversibility slightly raises our gain.",
}

# Key, label, place, unit, printed value, and tolerances as written and tuned. A tolerance is the
# larger of half the last printed digit and the numerical error allowed to a solver.
_FIGURES = (
    ("output", "Change in output", "Table 4", "%", PUBLISHED_GAIN, 0.05, 0.1),
    ("tariff_equivalent", "Tariff equivalent", "Section 4.3", "%", 36.9, 0.05, 0.3),
    ("wage", "Change in wages", "Table 4", "%", 14, 0.5, 0.5),
    ("employment", "Change in hours worked", "Table 4", "%", -8, 0.5, 0.5),
    ("foreign_capital", "Change in imported equipment", "Table 4", "%", 107, 0.5, 1.5),
    ("local_capital", "Change in local equipment", "Table 4", "%", 17, 0.5, 0.5),
    ("firms", "Change in the number of firms", "Table 4", "%", -5, 0.5, 0.6),
    ("firms_1", "Share of firms: labour only", "Table 4", "%", 35, 0.5, 0.5),
    ("firms_2", "Share of firms: local equipment", "Table 4", "%", 24, 0.5, 0.5),
    ("firms_3", "Share of firms: importers", "Table 4", "%", 41, 0.5, 0.5),
    ("jobs_1", "Share of jobs: labour only", "Table 4", "%", 9, 0.5, 0.5),
    ("jobs_2", "Share of jobs: local equipment", "Table 4", "%", 9, 0.5, 0.5),
    ("jobs_3", "Share of jobs: importers", "Table 4", "%", 83, 0.5, 0.5),
    ("fixed_labour", "Change in output, with hours fixed", "Table C.3", "%", 23, 0.5, 0.5),
    ("substitutes", "Change in output, with σ = 1.5", "Table C.3", "%", 12, 0.5, 0.5),
    ("reversible", "Change in output, with reversible capital", "Table C.3", "%", 1, 0.5, 0.5),
    (
        "reversible_drop",
        "Effect of reversibility on the gain",
        "Tables 4, C.3",
        "pp",
        -13,
        0.55,
        0.55,
    ),
)
_SIGNS = (
    ("selection", "Channel: mix of firm types", Claim("Adds to output", above=0)),
    ("reallocation", "Channel: output per firm", Claim("Adds to output", above=0)),
    ("mass", "Channel: number of firms", Claim("Subtracts from output", below=0)),
    ("wage_channel", "Channel: wage costs", Claim("Subtracts from output", below=0)),
)


def _rows(calibration: str, section: str, tuned: bool) -> list[Published]:
    figures: list[tuple[str, str, str, str, Near | Claim]] = [
        (key, label, where, unit, Near(value, tolerances[tuned]))
        for key, label, where, unit, value, *tolerances in _FIGURES
    ]
    figures += [(key, label, "Figure 7", "pp", claim) for key, label, claim in _SIGNS]
    return [
        Published(
            key=f"{calibration}.{key}",
            section=section,
            label=label,
            where=where,
            unit=unit,
            rule=rule,
            miss=_MISSES.get(key, _OTHER if tuned else _IDLE),
            tuned=tuned,
        )
        for key, label, where, unit, rule in figures
    ]


PUBLISHED = (
    *_rows("as_written", "Removing the delay, with the paper's equations as written", False),
    *_rows("paper_scale", "The same, with a waiting cost tuned to match the paper's 14%", True),
)
