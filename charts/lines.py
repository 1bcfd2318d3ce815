"""Line charts, labelled at the lines' ends."""

from frictionlab.charts import text, theme
from frictionlab.charts.theme import SIZE, Frame, Json, Range
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import LineChart, Point, Trace

_TOP, _BOTTOM = 10, 42
_LINE_HEIGHT = 1.3 * SIZE


def draw_lines(chart: LineChart, frame: Frame) -> Json:
    values = [value for line in chart.lines for value in line.values]
    limits = theme.value_range([*values, *(p.y for p in chart.points)], frame.held, chart.signed)
    pad = 0.03 * (limits[1] - limits[0])
    shown = (limits[0] - pad, limits[1] + pad)
    tick_values, tick_texts = theme.ticks(limits, chart.unit, chart.signed)
    names = [text.wrap(line.label, SIZE, max(70, 0.2 * frame.width), True) for line in chart.lines]
    left = text.widest([tuple(tick_texts)], SIZE - 1) + 12
    right = text.widest(names, SIZE, bold=True) + 12
    colours = theme.colours(line.role for line in chart.lines)
    heights = _label_heights(chart.lines, names, shown, frame.height - _TOP - _BOTTOM)
    xs = [*chart.x, *(point.x for point in chart.points)]
    span = (min(xs), max(xs))

    lines = [_line(chart, line, colour) for line, colour in zip(chart.lines, colours, strict=True)]
    annotations = [
        theme.label(
            f"<b>{text.markup(name)}</b>",
            1,
            y,
            theme.readable(colour),
            xref="paper",
            yref="paper",
            xshift=6,
        )
        for name, y, colour in zip(names, heights, colours, strict=True)
    ]
    room = frame.width - left - right
    annotations += [_point_label(p, span, shown, room) for p in chart.points if p.named]
    return theme.figure(
        [*reversed(lines), *(_point(chart, point) for point in chart.points)],
        frame.height,
        (left, right, _TOP, _BOTTOM),
        xaxis=theme.axis(
            range=span,
            title=theme.axis_title(text.plain(chart.x_label)),
            ticks="outside",
            ticklen=4,
        ),
        yaxis=theme.axis(
            range=shown,
            tickvals=tick_values,
            ticktext=tick_texts,
            showgrid=True,
            zeroline=True,
            ticklabelstandoff=5,
        ),
        annotations=annotations,
        hovermode="x unified",
        meta={"held": limits},
    )


def _line(chart: LineChart, line: Trace, colour: str) -> Json:
    main = colour in theme.PALETTE
    dash = (
        theme.DASHES[theme.PALETTE.index(colour)]
        if main
        else "dot"
        if line.role == "published"
        else "solid"
    )
    return {
        "type": "scatter",
        "mode": "lines",
        "name": text.plain(line.label),
        "x": list(chart.x),
        "y": list(line.values),
        "text": [wording.written(value, chart.unit, chart.signed) for value in line.values],
        "hovertemplate": "%{fullData.name}: %{text}<extra></extra>",
        "line": {"color": colour, "width": 2.75 if colour == theme.PALETTE[0] else 2, "dash": dash},
    }


def _point(chart: LineChart, point: Point) -> Json:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": text.plain(point.label),
        "x": [point.x],
        "y": [point.y],
        "text": [wording.written(point.y, chart.unit, chart.signed)],
        "hovertemplate": "%{fullData.name}: %{text}<extra></extra>",
        "cliponaxis": False,
        "marker": {
            "size": 9,
            "color": theme.colours([point.role])[0],
            "symbol": "diamond-open" if point.role == "published" else "circle",
            "line": {"width": 1.5, "color": "white"},
        },
    }


def _point_label(point: Point, span: Range, shown: Range, room: float) -> Json:
    """Put the label beside its point, on the side that has room."""
    along = (point.x - span[0]) / (span[1] - span[0] or 1)
    leftward = along * room + text.width(point.label, SIZE) + 10 > room and along > 0.5
    low = point.y < (shown[0] + shown[1]) / 2
    at_edge = min(point.y - shown[0], shown[1] - point.y) < 0.12 * (shown[1] - shown[0])
    return theme.label(
        text.plain(point.label),
        point.x,
        point.y,
        theme.readable(theme.colours([point.role])[0]),
        xanchor="right" if leftward else "left",
        xshift=-9 if leftward else 9,
        yshift=(6 if low else -6) if at_edge else -9,
        bgcolor="rgba(255,255,255,0.75)",
    )


def _label_heights(
    lines: list[Trace], names: list[tuple[str, ...]], shown: Range, pixels: float
) -> list[float]:
    """Place each label at its line's end, pushed apart just enough not to overlap.

    Heights are shares of the plot's: plotly hides a label whose value lies off the axis.
    """
    per_pixel = (shown[1] - shown[0]) / pixels
    heights = [next((v for v in reversed(line.values) if v is not None), 0.0) for line in lines]
    halves = [len(name) * _LINE_HEIGHT * per_pixel / 2 for name in names]
    order = sorted(range(len(lines)), key=lambda i: (heights[i], -i))
    floor, ceiling = shown[0] - 4 * per_pixel, shown[1] + _TOP * per_pixel
    for i in order:
        heights[i] = max(heights[i], floor + halves[i])
        floor = heights[i] + halves[i]
    for i in reversed(order):
        heights[i] = min(heights[i], ceiling - halves[i])
        ceiling = heights[i] - halves[i]
    return [(height - shown[0]) / (shown[1] - shown[0]) for height in heights]
