import math
from collections import defaultdict

import numpy as np
import pandas as pd
import pytest

from frictionlab.analysis.measuring import Question, with_model
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.registry import solve


def value(measurement, key):
    return measurement.figures[key].value


@pytest.mark.parametrize("slope", [0.1, 0.3, 0.45])
def test_a_known_slope_is_recovered(slope, draw, measured):
    firms = draw.firms(5000, slope)
    firms["value_added"] *= firms["industry"].map({"1010": 7, "1410": 1, "2220": 0.2, "2511": 1})
    found = measured("firms", firms)
    large = firms["employment"][firms["employment"] >= 10]
    # Trimming on noisy TFPR, and whole workers, each tilt the slope by about 0.01.
    assert value(found, "slope") == pytest.approx(slope, abs=0.02)
    assert value(found, "firms10") == len(large)
    assert value(found, "size10") == pytest.approx(large.mean())
    assert found.rows.used + sum(found.rows.dropped.values()) == found.rows.read == 5000


def slow_gaps(firms):
    """The method in levels, a firm at a time."""
    peers = defaultdict(list)
    for firm in firms:
        peers[firm.industry].append(firm)

    def tfpr(group, alpha):
        va, k, h = (sum(getattr(f, x) for f in group) for x in ("value_added", "capital", "wages"))
        return va / (k**alpha * h ** (1 - alpha))

    def tfpq(firm):
        return tfpr([firm], firm.alpha) * math.sqrt(firm.value_added)

    return np.log(
        [
            (
                tfpr([f], f.alpha) / tfpr(peers[f.industry], f.alpha),
                tfpq(f) / math.sqrt(np.mean([tfpq(peer) ** 2 for peer in peers[f.industry]])),
            )
            for f in firms
        ]
    )


def test_the_slope_matches_a_slow_calculation(draw, measured):
    table = draw.firms(150)
    table["wages"] = table["employment"] * np.random.default_rng(0).uniform(5, 9, 150)
    table["alpha"] = table["industry"].map({"1010": 0.2, "1410": 0.3, "2220": 0.4, "2511": 0.5})
    table.loc[:4, "value_added"] = -1
    firms = [f for f in table.itertuples() if f.employment >= 10 and f.value_added > 0]
    gaps = slow_gaps(firms)
    low, high = np.percentile(gaps, [5, 95], axis=0)
    firms = [f for f, gap in zip(firms, gaps, strict=True) if all((low <= gap) & (gap <= high))]
    tfpr, tfpq = slow_gaps(firms).T
    slope = np.polyfit(tfpq, tfpr, 1, w=np.sqrt([firm.employment for firm in firms]))[0]
    found = measured("firms", table)
    assert value(found, "firms_used") == len(firms)
    assert value(found, "slope") == pytest.approx(slope, rel=1e-9)


SECTORS = pd.DataFrame(
    {"industry": ["1511", "1520", "2811", "0111"], "employment": [10, 30, 100, 500]}
).assign(value_added=5.5, capital=2.5)


def test_sector_weights_are_renormalised_over_the_sectors_present(measured):
    us = measured("firms", SECTORS, sector_weights="us-isic3")
    assert value(us, "size10") == pytest.approx((20 * 25935 + 100 * 56693) / (25935 + 56693))
    assert "no weight: 1" in us.warnings[0]
    own = "sector,weight\n01,1\n15,3\n28,0\n36,9\n"
    without_zero = SECTORS.astype({"industry": int})
    for found in (
        measured("firms", SECTORS, own),
        measured("firms", without_zero, own),
        measured("firms", SECTORS.assign(sector_weight=[3, 3, 0, 1])),
    ):
        assert value(found, "size10") == pytest.approx((500 + 3 * 20) / 4)
    with pytest.raises(SettingError, match="industry"):
        measured("firms", SECTORS.drop(columns="industry"), sector_weights="us-isic4")


@pytest.mark.parametrize("label", ["Total", "", "Industrie manufacturière"])
def test_a_total_is_not_a_firm(label, draw, measured):
    firms = draw.firms(50).drop(columns="industry")
    total = pd.DataFrame([{**firms.sum(), "firm_id": label}])
    for rows in ([firms, total], [total, firms]):
        assert measured("firms", pd.concat(rows)).figures == measured("firms", firms).figures


def test_a_subtotal_is_skipped_by_its_label_or_else_pointed_out(draw, measured):
    firms = draw.firms(200).assign(industry="1010")

    def with_subtotal(label, row):
        subtotal = pd.DataFrame([{**firms[20:30].sum(), "firm_id": label, "industry": "1010"}])
        return measured("firms", pd.concat([firms[:row], subtotal, firms[row:]]))

    assert measured("firms", firms).warnings == []
    assert with_subtotal("Total 1010", 30).figures == measured("firms", firms).figures
    for row in (20, 30):
        assert f"1, first in row {row + 2}." in with_subtotal("Food", row).warnings[0]


def test_a_letter_is_an_industry_and_no_industry_is_said(draw, measured):
    firms = draw.firms(200)
    lettered = firms.replace({"industry": {"1010": "B", "1410": "C", "2220": "D", "2511": "S"}})
    assert measured("firms", lettered).figures == measured("firms", firms).figures
    assert "as one industry" in measured("firms", firms.drop(columns="industry")).warnings[0]


def test_several_years_are_not_pooled_unasked(draw, measured):
    first, second = draw.firms(50).assign(year=2020), draw.firms(50, seed=5).assign(year=2021)
    panel = pd.concat([first, second])
    with pytest.raises(Question) as asked:
        measured("firms", panel)
    assert asked.value.choices == ["2020", "2021", "all"]
    assert measured("firms", panel, year="2021").figures == measured("firms", second).figures
    assert "repeat a firm's identifier" in measured("firms", panel, year="all").warnings[0]


def test_the_barrier_is_the_models_for_the_measured_figures(draw, measured):
    found = measured("firms", draw.firms())
    assert found.settings == pytest.approx(
        {"baseline_average_size": value(found, "size10"), "baseline_slope": value(found, "slope")},
        rel=1e-5,  # settings keep six digits
    )
    result = solve(found.model, **found.scenario)
    done = with_model(found, result)
    assert value(done, "entry_barrier") == result.settings["baseline_entry_barrier"]
    failed = with_model(found, "No equilibrium.")
    assert failed.figures == found.figures
    assert failed.warnings[-1].endswith("No equilibrium.")


def test_a_figure_beyond_its_slider_is_reported_but_not_applied(draw, measured):
    firms = draw.firms()
    found = measured("firms", firms.assign(employment=firms["employment"] * 1000))
    assert value(found, "size10") > 50_000
    assert (list(found.settings), found.scenario) == (["baseline_slope"], None)
    assert "outside the model's range" in found.warnings[0]


@pytest.mark.parametrize("value_added", [5, -5])
def test_identical_or_unusable_firms_give_a_size_but_no_slope(value_added, measured):
    found = measured("firms", "value_added,capital,employment\n" + f"{value_added},5,20\n" * 30)
    assert (value(found, "size10"), value(found, "slope")) == (20, None)
