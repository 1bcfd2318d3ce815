"""Sweeps, goal seeks and sensitivities: on curves whose answers are known, and on every model."""

import json
import math

import msgspec
import plotly.graph_objects as go
import pytest
from pytest import approx

import frictionlab
from frictionlab.analysis.batch import Waiting
from frictionlab.analysis.seek import seek
from frictionlab.analysis.sensitivity import sensitivity, uncertain
from frictionlab.analysis.sweep import sweep
from frictionlab.cache.jobs import Done, Failed
from frictionlab.charts.draw import draw
from frictionlab.charts.theme import Frame
from frictionlab.cli import main
from frictionlab.solvers.core.figures import Figure, Paths, Series
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS
from support.scenarios import at, every_model

SCENARIO = resolve(MODELS["border-delays"], {"delay_days": 7})
LEVER = SCENARIO.model.lever.label


class Formula:
    """A batch whose output is a formula of the settings. None stands for no equilibrium.

    A `slow` one answers only what it has been asked before, as a queue does at first.
    """

    def __init__(self, formula, slow=False):
        self.formula, self.slow, self.seen = formula, slow, set()

    def solve(self, scenarios):
        return [self._outcome(scenario.values) for scenario in scenarios]

    def _outcome(self, values):
        if self.slow and str(values) not in self.seen:
            return self.seen.add(str(values))
        output = self.formula(values["delay_days"], values)
        if output is None:
            return Failed("No equilibrium here.")
        result = Result(
            settings=dict(values),
            summary="",
            headline={"output": Figure("Output", "%", output)},
            paths=Paths("year", [0, 1], {"output": Series("Output", "%", [0.0, output])}),
            **{name: {} for name in ("shares", "decompositions", "charts", "diagnostics")},
        )
        return Done(msgspec.json.encode(result))


def sought(formula, target):
    return seek(Formula(lambda x, _: formula(x)), SCENARIO, "delay_days", "output", target)


def test_of_several_answers_the_one_nearest_today_comes_first():
    found = sought(lambda x: math.sin(x / 3), 0.5)
    expected = [3 * angle * math.pi / 6 for angle in (5, 13, 1, 17)]
    assert [found.value, *found.other_values] == approx(
        sorted(expected, key=lambda x: abs(x - 13.8)), abs=1e-4
    )
    assert "would also do" in found.summary


def test_a_peak_between_two_scanned_points_is_found():
    found = sought(lambda x: -((x - 20.1) ** 2), -0.01)
    assert (found.reached, found.value, found.other_values) == (
        True,
        approx(20, abs=0.01),
        [approx(20.2, abs=0.01)],
    )


def test_an_answer_beside_a_gap_is_found():
    assert sought(lambda x: x if x < 20.9 else None, 20.5).value == approx(20.5)


@pytest.mark.parametrize(
    ("formula", "value", "achieved"),
    [(lambda x: 1 - (x - 9.3) ** 2, 9.3, 1), (lambda x: -x, 0, 0), (lambda x: 0.0, 13.8, 0)],
)
def test_a_target_out_of_reach_gives_the_nearest(formula, value, achieved):
    found = sought(formula, 2)
    assert (found.reached, found.value, found.achieved) == (
        False,
        approx(value, abs=0.01),
        approx(achieved, abs=1e-4),
    )


def test_a_jump_across_the_target_is_not_an_answer():
    found = sought(lambda x: 3.0 * (x > 10), 1)
    assert not found.reached
    assert found.summary.endswith(
        "It skips the target near 10 days, going from no change to a rise of 3.00%."
    )


@pytest.mark.parametrize(
    ("formula", "title"),
    [
        (lambda x: x / 10, "would rise by up to 3.50% (at 35 days)"),
        (lambda x: -1e-5 - x, "would fall by up to 35.0% (at 35 days)"),
        (lambda x: -1 - x, "would fall by between 1.00% (at 0 days) and 36.0% (at 35 days)"),
        (
            lambda x: 1 - x,
            "could rise by up to 1.00% (at 0 days) or fall by up to 34.0% (at 35 days)",
        ),
        (
            lambda x: x - 1e-5,
            "could rise by up to 35.0% (at 35 days) or fall by under 0.01% (at 0 days)",
        ),
        (lambda x: x / 1e6, "would rise by under 0.01% (at 35 days)"),
        (lambda x: 0.0, "would not change at any point"),
        (lambda x: 2.0 if x < 30 else None, "would rise by 2.00% at every point with a result"),
        # Only the scenario's own point, at 7 days, shows a gain.
        (
            lambda x: 4 - abs(x - 7),
            "could rise by up to 4.00% (at 7 days) or fall by up to 24.0% (at 35 days)",
        ),
    ],
)
def test_a_sweeps_title_is_true_of_every_point_drawn(formula, title):
    found = sweep(Formula(lambda x, _: formula(x)), SCENARIO, ["delay_days"], points=3)
    assert found.charts["sweep"].title == f"Output {title}"
    assert f"“{LEVER}” from 0 to 35 days" in found.summary


@pytest.mark.parametrize(
    ("formula", "target", "words"),
    [
        (lambda x: 10 - x, -2, "Output would fall by 2.00% with “{}” at 12 days."),
        (lambda x: 10 - x, -2, "at 12 days. Today's value is 13.8 days."),
        (lambda x: x, 27.6, "at 27.6 days. That is 2.0 times today's 13.8 days."),
        (lambda x: 1 - x, 0, "Output would not change with “{}” at 1 day."),
        (lambda x: x / 1000, 0.002, "Output would rise by 0.002% with “{}” at 2 days."),
        (lambda x: 0.0, 0, "Output would not change, whatever the value of “{}”."),
        (lambda x: 0.0, 1, "Whatever its value, output would not change."),
        (lambda x: 1 + x, 0, "“{}” alone cannot leave output unchanged."),
        (lambda x: 0.408 - x, 0.41, "the nearest it gets is a rise of 0.408%, at 0 days."),
    ],
)
def test_a_goal_seeks_sentence(formula, target, words):
    assert words.format(LEVER) in sought(formula, target).summary


def test_the_range_over_assumptions_is_no_narrower_than_the_tornado():
    found = sensitivity(Formula(lambda _, v: v["waiting_cost_pct"]), SCENARIO, draws=4)
    assert found.range.high == found.tornado[0].at_high == found.tornado[0].high


def test_a_grid_counts_the_points_that_are_still_to_come():
    batch = Formula(lambda x, _: x, slow=True)
    batch.solve([SCENARIO])
    found = sweep(batch, SCENARIO, ["delay_days", "tariff_pct"], points=3)
    assert (found.points, found.planned) == ([], 9)


def test_a_reform_that_equals_today_stays_no_reform_as_today_varies():
    idle = frictionlab.sensitivity("border-delays", delay_days=13.8, resale_price=0.9)
    assert {value for swing in idle.tornado for value in (swing.at_low, swing.at_high)} == {0}


def test_no_range_is_given_when_no_draw_has_a_result():
    batch = Formula(lambda _, values: 1.0 if values["capital_substitution"] == 0.5 else None)
    with pytest.raises(frictionlab.SolveError, match="None of the 4 draws"):
        sensitivity(batch, SCENARIO, draws=4)


def test_an_analysis_in_turns_ends_as_one_in_a_single_go():
    batch = Formula(lambda x, _: math.exp(x / 10), slow=True)
    for _ in range(40):
        try:
            found = seek(batch, SCENARIO, "delay_days", "output", 2)
        except Waiting:
            continue
    assert found == sought(lambda x: math.exp(x / 10), 2)


def test_a_point_with_no_equilibrium_is_a_labelled_gap():
    found = sweep(Formula(lambda x, _: x if x < 30 else None), SCENARIO, ["delay_days"])
    assert [point.reason for point in found.points[-4:]] == ["", *["No equilibrium here."] * 3]
    assert found.charts["sweep"].lines[0].values[-3:] == [None] * 3
    assert "No result at 3 points" in found.charts["sweep"].note


def test_a_grid_has_a_row_for_each_value_of_its_second_setting():
    found = sweep(
        Formula(lambda x, v: x + 100 * v["tariff_pct"]),
        SCENARIO,
        ["delay_days", "tariff_pct"],
        points=3,
    )
    assert found.charts["sweep"].values == [
        [0, 17.5, 35],
        [2500, 2517.5, 2535],
        [5000, 5017.5, 5035],
    ]
    go.Figure(draw(found.charts["sweep"], Frame()))


def test_a_sample_reports_its_range_its_sign_and_its_gaps():
    def formula(_, values):
        cost = values["waiting_cost_pct"]
        return None if cost >= 1.5 else cost - 0.5 + values["capital_substitution"] / 100

    ranges = {"waiting_cost_pct": ("0", "2")}
    found = sensitivity(Formula(formula), SCENARIO, ranges=ranges, draws=32)
    assert found.tornado[0].setting == "capital_substitution"
    assert (found.range.without_result, found.range.sign_holds) == (8, False)
    assert (found.range.low, found.range.high) == (approx(-0.495, abs=0.01), approx(1, abs=0.08))
    assert found.range.paths["output"].high == [0, found.range.high]
    assert found == sensitivity(Formula(formula), SCENARIO, ranges=ranges, draws=32)
    assert "range over assumptions" in found.summary
    assert "confidence" not in json.dumps(found.to_dict())
    for chart in found.charts.values():
        go.Figure(draw(chart, Frame()))


@every_model
def test_a_sweeps_points_equal_single_solves(model):
    found = frictionlab.sweep(model.id, vary=model.lever.name, points=3)
    for point in found.points:
        assert (
            point.value
            == frictionlab.solve(model.id, **point.settings).headline[found.headline].value
        )
    assert [point.settings[model.lever.name] for point in found.points] == [
        at(model.lever, x) for x in (0, 0.5, 1)
    ]


@every_model
def test_solving_at_the_value_that_is_found_gives_the_target(model, capsys):
    lever, key = model.lever.name, model.tiles[0]
    target = frictionlab.solve(model.id, **{lever: at(model.lever, 0.437)}).headline[key].value
    assert main(["seek", model.id, "--vary", lever, "--target", f"{key}={target}", "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    achieved = frictionlab.solve(model.id, **{lever: document["value"]}).headline[key].value
    assert achieved == document["result"]["headline"][key]["value"] == approx(target, abs=1e-4)


@every_model
def test_each_end_of_the_tornado_is_a_single_solve(model):
    found = frictionlab.sensitivity(model.id, preset=model.presets[0].name)
    assert {swing.setting for swing in found.tornado} == set(uncertain(model))
    assert all(swing.source for swing in found.tornado)
    top = found.tornado[0]
    single = frictionlab.solve(model.id, preset=model.presets[0].name, **{top.setting: top.high})
    assert top.at_high == single.headline[found.headline].value


@pytest.mark.parametrize(
    ("command", "status", "words"),
    [
        ("sweep supply-chains --vary stages links_destroyed_pct=10", 0, "(at 5)"),
        (
            "sensitivity supply-chains links_destroyed_pct=10 --draws 4 --range stages=2:3",
            0,
            "4 draws",
        ),
        ("seek supply-chains --vary links_destroyed_pct --target output=5", 1, "nearest it gets"),
        ("seek supply-chains --vary stages --target joy=5", 2, "half_life"),
        ("seek supply-chains --vary stages --target output=much", 2, "target"),
        ("sweep border-delays --vary country", 2, "not a numeric setting"),
        ("sweep border-delays --vary psi --vary delay_days", 2, "same quantity"),
        ("sweep border-delays --vary psi --vary tariff_pct --points 26", 2, "at most 625"),
        ("sensitivity border-delays --draws 1", 2, "power of two"),
        ("sensitivity border-delays --draws 1024", 2, "at most 625"),
        ("sensitivity border-delays --range waiting_cost_pct=2:1", 2, "the lower first"),
        ("sensitivity border-delays --range waiting_cost_pct=0:9", 2, "from 0 to 3%"),
    ],
)
def test_commands(command, status, words, capsys):
    assert main(command.split()) == status
    assert words in capsys.readouterr()[bool(status)]
