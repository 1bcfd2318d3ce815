"""What Meier (2020) reports, and the rule that judges each of our figures against it."""

from functools import partial

from frictionlab.solvers.core.published import Claim, Near, Published

# For one more month of waiting, in percent (Section 5.2).
OUTPUT_ON_IMPACT = -1.0
INVESTMENT_ON_IMPACT = -8.0
INVESTMENT_AFTER_TWO_YEARS = -2.0
TFP_TROUGH = -0.22
TFP_TROUGH_QUARTER = 5

_THIRD = (
    "We could not reproduce this: the printed parameters give about a third of it, here and in an "
    "independent solver, and the cause is unknown."
)
_LATER = "We could not reproduce this: our trough is flat, and comes two quarters later."
_FEWER_ORDERS = (
    "We could not reproduce this level: fewer of our firms order each quarter, although the "
    "share moves in the same direction."
)
_SPIKES = (
    "We could not reproduce this with the printed resale price of 0.85; a price of 0.72 brings "
    "both shares of spikes close to the paper's."
)
_TAILS = (
    "We could not reproduce this: it rests on a few very large investments, and varies widely "
    "between simulated samples."
)
_ROUNDING = (
    "We could not reproduce this exactly: the paper's formula gives slightly more with the "
    "parameters as printed, which are rounded."
)

_month = partial(Published, section="One more month of waiting", where="Section 5.2, Figure 2")
_orders = partial(_month, where="Section 5.2, Figure 8")
_fixed = partial(
    Published,
    section="The same, with wages and interest rates fixed",
    where="Section 5.2, Figure 3",
)
_technology = partial(Published, section="Technology falls by 0.22%", where="Section 5.2, Figure 4")
_normal = partial(Published, section="Normal times", where="Table 3")
_simple = partial(
    Published, section="The simple model: a wait of six months, not five", where="Table 4", unit="%"
)

PUBLISHED = (
    _month(
        key="output_impact",
        label="GDP on impact",
        unit="%",
        rule=Near(OUTPUT_ON_IMPACT, 0.5),
        miss=_THIRD,
    ),
    _month(
        key="investment_impact",
        label="Investment on impact",
        unit="%",
        rule=Near(INVESTMENT_ON_IMPACT, 0.5),
        miss=_THIRD,
    ),
    _month(
        key="investment_two_years",
        label="Investment after two years",
        unit="%",
        rule=Near(INVESTMENT_AFTER_TWO_YEARS, 0.5),
        miss=_THIRD,
    ),
    _month(
        key="slow_recovery",
        label="Share of the first fall left after two years: GDP less investment",
        unit="pp",
        rule=Claim("GDP recovers more slowly", above=0),
    ),
    _month(
        key="tfp_trough",
        label="Productivity (TFP) at its lowest",
        where="Section 1",
        unit="%",
        rule=Near(TFP_TROUGH, 0.008),
        miss="We could not quite reproduce this: ours is about a sixth smaller.",
    ),
    _month(
        key="tfp_trough_quarter",
        label="Quarter of that low, as in the results",
        unit="",
        rule=Near(TFP_TROUGH_QUARTER, 1),
        miss=_LATER,
    ),
    _month(
        key="tfp_trough_quarter_introduction",
        label="Quarter of that low, as in the introduction",
        where="Section 1",
        unit="",
        rule=Near(6, 1),
    ),
    _month(
        key="direct_share",
        label="Direct channel's share of GDP's fall on impact",
        unit="%",
        rule=Claim("The direct channel dominates", above=50),
    ),
    _month(
        key="misallocation_share",
        label="Misallocation's share of GDP's fall after a year",
        unit="%",
        rule=Near(50, 5),
        miss=(
            "We could not reproduce this: our direct channel fades faster, which leaves "
            "misallocation most of a smaller fall."
        ),
    ),
    _orders(
        key="not_ordering_before",
        label="Firms placing no order, before",
        unit="%",
        rule=Near(85.5, 0.5),
        miss=_FEWER_ORDERS,
    ),
    _orders(
        key="not_ordering_after",
        label="Firms placing no order, at the peak",
        unit="%",
        rule=Near(87, 0.5),
        miss=_FEWER_ORDERS,
    ),
    _orders(
        key="not_ordering_change",
        label="Change in firms placing no order, after a year",
        unit="pp",
        rule=Claim("Fewer firms order", above=0),
    ),
    _orders(
        key="backlog_peak",
        label="Order backlog at its peak",
        unit="%",
        rule=Claim("The backlog rises", above=0),
    ),
    _fixed(
        key="partial_output_excess",
        label="How much further GDP falls",
        unit="%",
        rule=Near(50, 15),
        miss=(
            "We could not reproduce this: our GDP falls about three times as far, mostly because "
            "it falls so little when prices adjust."
        ),
    ),
    _fixed(
        key="partial_output_quarter",
        label="Quarter in which GDP is lowest",
        unit="",
        rule=Near(9, 1),
        miss=(
            "We could not reproduce this: our path has the same hump, but turns two quarters "
            "sooner."
        ),
    ),
    _fixed(
        key="partial_tfp_excess",
        label="How much further productivity falls",
        unit="%",
        rule=Claim("Slightly further (we take under a quarter)", above=0, below=25),
    ),
    _technology(
        key="technology_gap",
        label="GDP after two years, less the misallocation channel's",
        unit="pp",
        rule=Claim("The two are similar", above=-0.015, below=0.015),
    ),
    _technology(
        key="technology_quarter",
        label="Quarter in which GDP is lowest",
        unit="",
        rule=Near(1, 0.5),
        miss=(
            "We could not reproduce this: our GDP is lowest on impact, and almost as low a "
            "quarter later."
        ),
    ),
    _normal(
        key="hours",
        label="Share of time spent working",
        where="Section 5.1",
        unit="%",
        rule=Near(100 / 3, 1 / 3),
        miss=(
            "We could not reproduce this exactly: the printed parameters give slightly fewer "
            "hours than the paper's target of a third."
        ),
    ),
    _normal(
        key="spikes_up",
        label="Firms investing over 20% of capital in a year",
        unit="%",
        rule=Near(18.6, 1),
        miss=_SPIKES,
    ),
    _normal(
        key="spikes_down",
        label="Firms selling over 20% of capital in a year",
        unit="%",
        rule=Near(1.8, 0.7),
        miss=_SPIKES,
    ),
    _normal(
        key="rate_persistence",
        label="Persistence of the investment rate",
        unit="",
        rule=Near(0.016, 0.03),
        miss=(
            "We could not reproduce this: our firms' investment is more persistent, as it is in "
            "an independent solver."
        ),
    ),
    _normal(
        key="rate_correlation",
        label="Its correlation with productivity",
        unit="",
        rule=Near(0.14, 0.03),
        miss=(
            "We could not reproduce this: ours is higher, and the paper does not say when in the "
            "year productivity is measured."
        ),
    ),
    _normal(key="rate_skewness", label="Its skewness", unit="", rule=Near(5.1, 0.05), miss=_TAILS),
    _normal(key="rate_kurtosis", label="Its kurtosis", unit="", rule=Near(48.3, 0.05), miss=_TAILS),
    _simple(
        key="loss_cooper",
        label="TFP loss, Cooper and Haltiwanger's parameters",
        rule=Near(0.21, 0.005),
        miss=_ROUNDING,
    ),
    _simple(key="loss_khan", label="TFP loss, Khan and Thomas's", rule=Near(0.30, 0.005)),
    _simple(key="loss_kehrig", label="TFP loss, Kehrig's", rule=Near(1.14, 0.005), miss=_ROUNDING),
    _simple(
        key="loss_gilchrist",
        label="TFP loss, Gilchrist and others'",
        rule=Near(0.23, 0.005),
        miss=(
            "We could not reproduce this: the paper's formula gives five times as much with this "
            "row's printed parameters."
        ),
    ),
    _simple(key="loss_winberry", label="TFP loss, Winberry's", rule=Near(0.04, 0.005)),
    _simple(
        key="simple_output_loss",
        label="GDP loss, with capital held fixed",
        where="Section 3",
        rule=Near(0.53, 0.005),
        miss=_ROUNDING,
    ),
)

# Table 4's (α, ν, ρ_x, σ_x), under the key of each row's loss.
TABLE_4 = {
    "loss_cooper": (0.235, 0.604, 0.970, 0.062),
    "loss_khan": (0.270, 0.600, 0.901, 0.068),
    "loss_kehrig": (0.290, 0.650, 0.622, 0.138),
    "loss_gilchrist": (0.255, 0.595, 0.900, 0.150),
    "loss_winberry": (0.210, 0.640, 0.940, 0.026),
}
