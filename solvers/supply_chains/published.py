"""What the paper reports. It prints one figure; the rest are claims about signs and orders.

Chains are written from the final producer upstream, so "23-" is a rung-2 final producer with a
rung-3 supplier that has no supplier of its own.
"""

from frictionlab.solvers.core.published import Claim, Near, Published

PAPER_OUTPUT = -2.9
RUNGS = (1, 2, 3)

_SHOCK = "10% of links destroyed"
_SORTING = "Who links with whom"
_CHOICES = "Profit against sturdiness (digits are productivity rungs, final producer first)"
_WIDER = "Experiment 1: a wider productivity ladder"
_FASTER = "Experiment 2: a higher meeting rate"


def _claim(
    section: str, where: str, key: str, label: str, unit: str, rule: Claim, miss: str = ""
) -> Published:
    return Published(
        key=key, section=section, label=label, where=where, unit=unit, rule=rule, miss=miss
    )


def _shock() -> list[Published]:
    aggregate = _SHOCK, "Section 3.3, Figure 7"
    lengths = _SHOCK, "Section 3.3, Figure 6"
    return [
        Published(
            key="output",
            section=_SHOCK,
            label="Output on impact",
            where="Section 3.3, Figure 7",
            unit="%",
            rule=Near(PAPER_OUTPUT, 0.1),
        ),
        _claim(*aggregate, "unit_cost", "Unit cost on impact", "%", Claim("Rises", above=0)),
        _claim(*aggregate, "employment", "Hours worked on impact", "%", Claim("Falls", below=0)),
        _claim(
            *aggregate,
            "half_life",
            "Half-life of the loss",
            "periods",
            Claim("Recovery is slow (we read: over one period)", above=1),
        ),
        _claim(*lengths, "full_chains", "Number of full chains", "%", Claim("Falls", below=0)),
        _claim(*lengths, "single_firms", "Number of unmatched firms", "%", Claim("Rises", above=0)),
        _claim(
            _SHOCK,
            "Section 3.3",
            "foresight_gap",
            "Largest change in the output path if firms revise their rules",
            "pp",
            Claim("Rules barely change (we read: under 0.1 pp)", below=0.1),
        ),
    ]


def _sorting() -> list[Published]:
    figure = _SORTING, "Section 3.2, Figure 2"
    return [
        _claim(
            *figure,
            "top_together",
            "Top firms that are in a chain of top firms only",
            "%",
            Claim("They sort together (chance gives one in nine at most)", above=100 / 9),
        ),
        _claim(
            *figure,
            "rung_correlation",
            "Correlation of a final producer's rung with its supplier's",
            "",
            Claim("Like links with like", above=0),
        ),
        *(
            _claim(
                *figure,
                f"unmatched_gap_{stage}",
                f"Share unmatched, weakest less best firms: {name}",
                "pp",
                Claim("Weak firms are often unmatched", above=0),
            )
            for stage, name in enumerate(("final producers", "middle stage", "upstream stage"))
        ),
        _claim(
            *figure,
            "unmatched_middle",
            "Share of weakest firms unmatched, middle stage less the lower of the others",
            "pp",
            Claim("Lower in the middle", below=0),
        ),
    ]


def _choices() -> list[Published]:
    figure = _CHOICES, "Section 3.2, Figure 5"
    preferred, richer = Claim("Is preferred", above=0), Claim("Is more profitable", above=0)
    fragile = Claim("Is more fragile", above=0)
    rows = []
    for longer in ("223", "231"):
        pair = f"{longer} over 23-"
        rows += [
            _claim(
                *figure,
                f"value_23-_{longer}",
                f"Final producer's value of 23- over {longer}",
                "%",
                preferred,
            ),
            _claim(*figure, f"profit_{longer}_23-", f"Profit of {pair}", "%", richer),
            _claim(*figure, f"breakage_{longer}_23-", f"Breakage of {pair}", "pp", fragile),
        ]
    for better, worse in (("22", "31"), ("23", "31"), ("-3", "11")):
        rows += [
            _claim(
                *figure,
                f"value_{better}{z}_{worse}{z}",
                f"Upstream firm's value of {better}{z} over {worse}{z}",
                "%",
                Claim("An idle chain can be preferred", above=0) if "-" in better else preferred,
            )
            for z in RUNGS
        ]
    equal = (
        "We could not reproduce this: with the parameters of Table 1 the two chains earn exactly "
        "the same, although the upstream firm does prefer the sturdier one."
    )
    return [
        *rows,
        _claim(*figure, "profit_312_222", "Profit of 312 over 222", "%", richer),
        _claim(*figure, "profit_312_232", "Profit of 312 over 232", "%", richer, equal),
        *(
            _claim(*figure, f"breakage_31{z}_22{z}", f"Breakage of 31{z} over 22{z}", "pp", fragile)
            for z in RUNGS
        ),
        _claim(
            _CHOICES,
            "Section 2.2, footnote 10",
            "unwanted_links",
            "Links that a partner would rather end",
            "%",
            Claim("None", below=1e-9),
        ),
    ]


def _experiments() -> list[Published]:
    wider, faster = (_WIDER, "Section 3.2, Appendix A.1"), (_FASTER, "Section 3.2, Appendix A.2")
    top = "Change in the share of top firms in a chain of top firms only"
    return [
        *(
            _claim(
                *wider,
                f"wider_premium_{z}",
                f"Change in the upstream firm's value of 22{z} over the riskier 31{z}",
                "pp",
                Claim("Risk matters less", below=0),
            )
            for z in RUNGS
        ),
        _claim(
            *wider,
            "wider_idle_wins",
            "Change in how often the upstream firm values an idle chain above a producing one",
            "pp",
            Claim("Looking past today's profit matters less (our reading)", below=0),
            "We could not reproduce this on our measure: a wider ladder makes idle chains beat "
            "producing ones more often, and the paper gives no measure of its own.",
        ),
        _claim(*wider, "wider_top", top, "pp", Claim("Top partners matter more", above=0)),
        _claim(
            _WIDER,
            "Section 3.3",
            "wider_output",
            "Output on impact when 10% of links are destroyed",
            "%",
            Claim("A larger fall than the baseline's 2.9%", below=PAPER_OUTPUT),
        ),
        _claim(*faster, "faster_top", top, "pp", Claim("Top firms gain", above=0)),
        _claim(
            *faster,
            "faster_breakage",
            "Change in the final producer's breakage in 111",
            "pp",
            Claim("Weak chains become less stable", above=0),
        ),
    ]


PUBLISHED = (*_shock(), *_sorting(), *_choices(), *_experiments())
