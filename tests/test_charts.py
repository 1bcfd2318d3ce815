"""Figures are valid plotly, and say what the result says."""

import plotly.graph_objects as go
import pytest

import frictionlab
from frictionlab.charts import tables, theme
from frictionlab.charts.draw import draw
from frictionlab.charts.theme import Frame
from frictionlab.cli import terminal
from frictionlab.solvers.core.charts import LineChart, SharesChart, Trace
from frictionlab.solvers.core.figures import Shares
from support.scenarios import every_model


@every_model
def test_every_chart_is_valid_and_prints_what_its_table_prints(model):
    for settings in ({}, model.presets[0].settings, model.presets[-1].settings):
        for chart in frictionlab.solve(model.id, **settings).charts.values():
            figure = draw(chart, Frame(360))
            go.Figure(figure)
            cells = {text for row in tables.of_chart(chart).text for text in row}
            for trace in figure["data"]:
                if trace["type"] == "bar" or trace.get("mode") == "lines":
                    assert set(trace["text"]) - {"not defined"} <= cells


def test_a_share_from_20_to_22_reads_two_points():
    shares = Shares("Firms", ["A", "B"], [20, 80], [22, 78])
    chart = SharesChart(title="", subtitle="", panels=[shares])
    labels = [note["text"] for note in draw(chart, Frame())["layout"]["annotations"]]
    assert "<b>+2.00 pp</b>" in labels
    assert tables.of_chart(chart).text[0] == ["Firms", "A", "20.0%", "22.0%", "+2.00 pp"]


@pytest.mark.parametrize(
    ("values", "expected"),
    [([0.5], (0, 1)), ([1.1], (0, 1.2)), ([0.1], (0, 0.1)), ([1e-14], (0, 1))],
)
def test_an_axis_moves_only_when_the_data_no_longer_suit_it(values, expected):
    assert theme.value_range(values, held=(0, 1)) == pytest.approx(expected)


def test_labels_stay_text_and_never_overlap():
    lines = [Trace(name, [0, 1]) for name in ("<i>", "B", "C")]
    chart = LineChart(title="", subtitle="", x_label="", x=[0, 1], unit="%", lines=lines)
    labels = draw(chart, Frame())["layout"]["annotations"]
    assert labels[0]["text"] == "<b>&lt;i&gt;</b>"
    heights = sorted(label["y"] for label in labels)
    assert heights[1] - heights[0] > 0.07
    assert heights[2] - heights[1] > 0.07


def test_a_wide_table_is_printed_in_parts_that_fit_a_terminal(capsys):
    paths = tables.of_paths(frictionlab.solve("import-dynamics", tariff_pct=20).paths)
    terminal.print_table(paths)
    printed = capsys.readouterr().out
    assert max(map(len, printed.splitlines())) <= terminal.WIDTH
    assert all(heading in printed for heading in paths.header)
