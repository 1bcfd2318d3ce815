"""A figure over two settings: a cell for each solve, with contour lines across them."""

from frictionlab.charts import key, text, theme
from frictionlab.charts.theme import SIZE, Frame, Json
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import Surface

# Light enough at both ends for dark contour labels to be read.
_LOSS, _NONE, _GAIN = "#e8955a", "#faf8f4", "#5fa2d6"


def draw_surface(chart: Surface, frame: Frame) -> Json:
    known = [value for row in chart.values for value in row if value is not None]
    low, high = min(known, default=0.0), max(known, default=0.0)
    reach = max(-low, high, 1e-6)
    y_ticks = theme.ticks((chart.y[0], chart.y[-1]), "", signed=False)
    left = text.widest([tuple(y_ticks[1])], SIZE - 1) + 34
    shown = [
        (_LOSS, "Negative", low < -wording.NOTHING),
        (_GAIN, "Positive", high > wording.NOTHING),
    ]
    entries = [key.Entry(label, colour) for colour, label, present in shown if present]
    entries += [key.Entry(point.label, theme.INK, "●") for point in chart.points]
    if len(known) < len(chart.x) * len(chart.y):
        entries.append(key.Entry("Not solved", theme.GREY))
    legend, top = key.lay_out(entries, frame.width, left)
    grid = {"x": chart.x, "y": chart.y, "z": chart.values, "showscale": False}
    traces: list[Json] = [
        {
            **grid,
            "type": "heatmap",
            "text": [
                [wording.written(v, chart.unit, chart.signed) for v in row] for row in chart.values
            ],
            "hovertemplate": "%{x}, %{y}: %{text}<extra></extra>",
            "colorscale": [[0, _LOSS], [0.5, _NONE], [1, _GAIN]],
            "zmin": -reach,
            "zmax": reach,
        }
    ]
    if high - low > 1e-7:
        step = theme.tick_step(high - low, ticks=8)
        levels = theme.ticks((low, high), "", False, step)[0]
        contours = {"start": levels[0], "end": levels[-1], "size": step, "coloring": "none"}
        labels = {"showlabels": True, "labelfont": {"size": SIZE - 1, "color": theme.INK}}
        line = {"color": theme.INK, "width": 0.8}
        traces.append(
            {
                **grid,
                "type": "contour",
                "contours": contours | labels,
                "line": line,
                "hoverinfo": "skip",
            }
        )
    for point in chart.points:
        marker = {"size": 11, "color": theme.INK, "line": {"width": 2, "color": "white"}}
        traces.append(
            {"type": "scatter", "mode": "markers", "x": [point.x], "y": [point.y], "marker": marker}
            | {"hoverinfo": "skip", "cliponaxis": False}
        )
    y_title = text.plain(chart.y_label)
    return theme.figure(
        traces,
        max(frame.height, top + 290),
        (left, 12, top, 42),
        xaxis=theme.axis(title=theme.axis_title(text.plain(chart.x_label)), range=_edges(chart.x)),
        yaxis=theme.axis(
            title=theme.axis_title(y_title),
            range=_edges(chart.y),
            tickvals=y_ticks[0],
            ticktext=y_ticks[1],
        ),
        annotations=legend,
        plot_bgcolor=theme.GREY,
    )


def _edges(centres: list[float]) -> tuple[float, float]:
    return 1.5 * centres[0] - 0.5 * centres[1], 1.5 * centres[-1] - 0.5 * centres[-2]
