"""Line charts, labelled at the lines' ends."""

from frictionlab.charts import key, text, theme
from frictionlab.charts.theme import SIZE, Axes, Frame, Json, Range
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import Band, LineChart, Point, Trace

_TOP, _BOTTOM = 10, 42
_LINE_HEIGHT = 1.3 * SIZE
_BAND = "#cfe0ee"
_GLYPHS = {"solid": "—", "dash": "--", "dashdot": "-·", "dot": "···"}


def draw_lines(chart: LineChart, frame: Frame) -> Json:
    values = [*(v for line in chart.lines for v in line.values), *(p.y for p in chart.points)]
    if chart.band:
        values += [*chart.band.low, *chart.band.high]
    limits = theme.value_range(values, frame.held, chart.signed)
    shown = theme.padded(limits)
    tick_values, tick_texts = theme.ticks(limits, chart.unit, chart.signed)
    left = text.widest([tuple(tick_texts)], SIZE - 1) + 12
    colours = theme.colours(line.role for line in chart.lines)
    names = [text.wrap(line.label, SIZE, max(96, 0.2 * frame.width), True) for line in chart.lines]
    entries = [key.Entry(chart.band.label, _BAND)] if chart.band else []
    if max(map(len, names)) > 3:  # too long to stand at the lines' ends
        pairs = zip(chart.lines, colours, strict=True)
        entries += [
            key.Entry(line.label, colour, _GLYPHS[_dash(line, colour)]) for line, colour in pairs
        ]
        names = []
    annotations, top = key.lay_out(entries, frame.width, left)
    top += _TOP
    height = max(frame.height, top + 170)
    right = text.widest(names, SIZE, bold=True) + 14
    xs = [*chart.x, *(point.x for point in chart.points)]
    axes = Axes((min(xs), max(xs)), shown, frame.width - left - right, height - top - _BOTTOM)
    x_step = theme.tick_step(axes.xs[1] - axes.xs[0] or 1, ticks=max(4, int(axes.width / 55)))
    x_values, x_texts = theme.ticks(axes.xs, "", False, x_step)

    if names:
        heights = _label_heights(chart.lines, names, shown, axes.height)
        on_the_right = {"xref": "paper", "yref": "paper", "xshift": 7}
        annotations += [
            theme.label(f"<b>{text.markup(name)}</b>", 1, y, theme.readable(colour), **on_the_right)
            for name, y, colour in zip(names, heights, colours, strict=True)
        ]
    annotations += [_point_label(chart, point, axes) for point in chart.points if point.named]
    lines = [_line(chart, line, colour) for line, colour in zip(chart.lines, colours, strict=True)]
    return theme.figure(
        [
            *([_band(chart, chart.band)] if chart.band else []),
            *reversed(lines),
            *(_point(chart, point) for point in chart.points),
        ],
        height,
        (left, right, top, _BOTTOM),
        xaxis=theme.axis(
            range=axes.xs,
            tickvals=x_values,
            ticktext=[tick.replace(",", "") for tick in x_texts],  # they may be years
            title=theme.axis_title(text.plain(chart.x_label)),
            unifiedhovertitle={"text": f"{text.plain(chart.x_label)}: %{{x}}"},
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
        meta={"held": limits, "sketch": True},
    )


def _dash(line: Trace, colour: str) -> str:
    if line.role == "main":
        return theme.DASHES[theme.PALETTE.index(colour)]
    return "dot" if line.role == "published" else "solid"


def _line(chart: LineChart, line: Trace, colour: str) -> Json:
    return {
        "type": "scatter",
        "mode": "lines+markers" if chart.dots and line.role == "main" else "lines",
        "marker": {"size": 5},
        "cliponaxis": False,
        "name": text.plain(line.label),
        "x": list(chart.x),
        "y": list(line.values),
        "text": [wording.written(value, chart.unit, chart.signed) for value in line.values],
        "hovertemplate": "%{fullData.name}: %{text}<extra></extra>",
        "line": {
            "color": colour,
            "width": 2.75 if colour == theme.PALETTE[0] else 2,
            "dash": _dash(line, colour),
        },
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


def _point_label(chart: LineChart, point: Point, axes: Axes) -> Json:
    """Put the label beside its point, in the corner where it hides the least of the lines."""
    x, y = axes.pixel(point.x, point.y)
    width = text.width(point.label, SIZE)
    marks = [
        axes.pixel(at, value)
        for line in chart.lines
        for at, value in zip(chart.x, line.values, strict=True)
        if value is not None
    ]
    marks += [axes.pixel(other.x, other.y) for other in chart.points if other is not point] * 5
    marks = [mark for mark in marks if abs(mark[0] - x) < width + 12 and abs(mark[1] - y) < 34]

    def cost(shift: tuple[float, float]) -> float:
        left, top = x + shift[0], y + shift[1] - 8
        return axes.clutter((left, top, left + width, top + 16), marks)

    dx, dy = min(((dx, dy) for dy in (12, -12, 22, -22) for dx in (8, -8 - width)), key=cost)
    colour = theme.readable(theme.colours([point.role])[0])
    return theme.label(text.plain(point.label), point.x, point.y, colour, xshift=dx, yshift=-dy)


def _band(chart: LineChart, band: Band) -> Json:
    return {
        "type": "scatter",
        "mode": "none",
        "name": text.plain(band.label),
        "x": [*chart.x, *reversed(chart.x)],
        "y": [*band.low, *reversed(band.high)],
        "fill": "toself",
        "fillcolor": _BAND,
        "hoverinfo": "skip",
    }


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
