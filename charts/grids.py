"""Charts over two dimensions: heat maps and scatters."""

from frictionlab.charts import key, text, theme
from frictionlab.charts.theme import SIZE, Axes, Box, Frame, Json, Range
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import HeatMap, Point, Scatter

_SHAPES = (("circle", "●"), ("square", "■"), ("triangle-up", "▲"), ("diamond", "◆"))
_BLUES = [[0, "#f2f6fa"], [1, theme.PALETTE[0]]]


def draw_heat_map(chart: HeatMap, frame: Frame) -> Json:
    rows = [text.wrap(name, SIZE - 1, 0.25 * frame.width) for name in chart.rows]
    left = text.widest(rows, SIZE - 1) + 32
    cell = (frame.width - left) / len(chart.columns)
    columns = [text.wrap(name, SIZE - 1, max(cell - 4, 24)) for name in chart.columns]
    return theme.figure(
        [
            {
                "type": "heatmap",
                "z": chart.values,
                "text": [[wording.level(v, chart.unit) for v in row] for row in chart.values],
                "texttemplate": "%{text}",
                "textfont": {"size": SIZE},
                "hovertemplate": "%{text}<extra></extra>",
                "colorscale": _BLUES,
                "zmin": 0,
                "showscale": False,
                "xgap": 2,
                "ygap": 2,
            }
        ],
        frame.height,
        (left, 2, 4, 28 + 16 * max(map(len, columns))),
        xaxis=_named_axis(chart.x_label, columns),
        yaxis=_named_axis(chart.y_label, rows, autorange="reversed"),
    )


def _named_axis(title: str, names: list[tuple[str, ...]], **changes: object) -> Json:
    return theme.axis(
        title=theme.axis_title(text.plain(title)),
        tickvals=list(range(len(names))),
        ticktext=list(map(text.markup, names)),
        **changes,
    )


def draw_scatter(chart: Scatter, frame: Frame) -> Json:
    x_limits = theme.value_range((p.x for p in chart.points), None, zero=False)
    y_limits = theme.value_range((p.y for p in chart.points), frame.held, zero=False)
    y_ticks = theme.ticks(y_limits, chart.y_unit, signed=False)
    x_ticks = theme.ticks(x_limits, chart.x_unit, signed=False)
    left, right, bottom = text.widest([tuple(y_ticks[1])], SIZE - 1) + 30, 16, 42
    groups = list(dict.fromkeys(point.group for point in chart.points))
    traces, entries = [], []
    for i, group in enumerate(groups):
        points = [point for point in chart.points if point.group == group]
        colour = (*theme.PALETTE, theme.GREY)[i % 5] if points[0].role == "main" else theme.GREY
        symbol, glyph = _SHAPES[i % len(_SHAPES)]
        traces.append(_dots(chart, points, colour, symbol))
        entries += [key.Entry(group, colour, glyph)] if group else []
    legend, top = key.lay_out(entries, frame.width, left)
    height = max(frame.height, top + 230)
    shown = theme.padded(x_limits), theme.padded(y_limits)
    axes = Axes(*shown, frame.width - left - right, height - top - bottom)
    return theme.figure(
        traces,
        height,
        (left, right, top, bottom),
        xaxis=_value_axis(chart.x_label, axes.xs, x_ticks),
        yaxis=_value_axis(chart.y_label, axes.ys, y_ticks),
        annotations=[*legend, *_names(chart.points, axes)],
        meta={"held": y_limits},
    )


def _value_axis(title: str, shown: Range, ticks: tuple[list[float], list[str]]) -> Json:
    return theme.axis(
        title=theme.axis_title(text.plain(title)),
        range=shown,
        tickvals=ticks[0],
        ticktext=ticks[1],
        showgrid=True,
    )


def _dots(chart: Scatter, points: list[Point], colour: str, symbol: str) -> Json:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": text.plain(points[0].group),
        "x": [point.x for point in points],
        "y": [point.y for point in points],
        "text": [
            text.markup(
                (
                    point.label,
                    f"{chart.x_label}: {wording.level(point.x, chart.x_unit)}",
                    f"{chart.y_label}: {wording.level(point.y, chart.y_unit)}",
                )
            )
            for point in points
        ],
        "hovertemplate": "%{text}<extra></extra>",
        "marker": {
            "color": colour,
            "symbol": symbol,
            "size": [10 if point.named else 7 for point in points],
            "opacity": [1 if point.named else 0.7 for point in points],
            "line": {"width": 0},
        },
    }


def _names(points: list[Point], axes: Axes) -> list[Json]:
    """Join each named point to its label, placed where it covers the least."""

    dots = [axes.pixel(point.x, point.y) for point in points]
    taken: list[Box] = []
    labels = []

    def cost(box: Box) -> float:
        x0, y0, x1, y1 = box
        overlaps = sum(x0 < b[2] and b[0] < x1 and y0 < b[3] and b[1] < y1 for b in taken)
        return 1000 * overlaps + axes.clutter(box, dots)

    for point in (point for point in points if point.named):
        x, y = axes.pixel(point.x, point.y)
        lines = text.wrap(point.label, SIZE - 1, 0.45 * axes.width)
        w, h = text.widest([lines], SIZE - 1) / 2 + 2, 8 * len(lines)
        boxes = {
            (dx, dy): (x + dx - w, y + dy - h, x + dx + w, y + dy + h)
            for dy in (0, -20, 20, -40, 40, -60, 60)
            for dx in (w + 14, -w - 14, w + 44, -w - 44)
        }
        dx, dy = min(boxes, key=lambda shift: cost(boxes[shift]))
        taken.append(boxes[dx, dy])
        labels.append(
            theme.label(text.markup(lines), point.x, point.y, xanchor="center")
            | {"font": {"size": SIZE - 1}, "showarrow": True, "ax": dx, "ay": dy}
            | {"arrowhead": 0, "arrowwidth": 1, "arrowcolor": theme.MUTED, "standoff": 4}
        )
    return labels
