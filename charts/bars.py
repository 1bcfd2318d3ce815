"""Horizontal bars with their values printed: comparisons, waterfalls and shares."""

from collections.abc import Sequence
from itertools import accumulate

from frictionlab.charts import key, text, theme
from frictionlab.charts.theme import SIZE, Frame, Json, Range
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import BarChart, SharesChart, Waterfall

_THICKEST = 38  # pixels


def draw_bars(chart: BarChart, frame: Frame) -> Json:
    colours = theme.colours(bar.role for bar in chart.bars)
    thickness = min(0.62, 0.8 / len(chart.bars))
    traces = []
    for i, (bar, colour) in enumerate(zip(chart.bars, colours, strict=True)):
        offset = (i - (len(chart.bars) - 1) / 2) * thickness
        rows = [(row + offset, value) for row, value in enumerate(bar.values) if value is not None]
        texts = [wording.written(value, chart.unit, chart.signed) for _, value in rows]
        lengths = [(row, value - chart.origin) for row, value in rows]
        trace = _trace(bar.label, lengths, texts, colour, thickness)
        if bar.role == "published":
            trace["marker"] = {"color": "white", "line": {"color": colour, "width": 1.25}}
        traces.append(trace)
    entries = [
        key.Entry(bar.label, colour, "□" if bar.role == "published" else "■")
        for bar, colour in zip(chart.bars, colours, strict=True)
    ]
    limits = theme.value_range((x for trace in traces for x in trace["x"]), frame.held)
    row_height = max(30, 17 * len(chart.bars) + 8)
    return _rows(traces, chart.groups, limits, frame, row_height, entries if entries[1:] else [])


def draw_waterfall(chart: Waterfall, frame: Frame) -> Json:
    split = chart.decomposition
    values = [part.value for part in split.parts.values()]
    ends = list(accumulate(values))
    rows = list(enumerate([*values, split.total]))
    trace = _trace(
        split.label,
        rows,
        [wording.change(value, split.unit) for _, value in rows],
        [*(theme.PALETTE[value < 0] for value in values), theme.INK],
        0.62,
    )
    trace["base"] = [0, *ends[:-1], 0]
    names = [*(part.label for part in split.parts.values()), "Total"]
    drawn = _rows([trace], names, theme.value_range(ends, frame.held), frame, 30, [], {len(values)})
    drawn["layout"]["shapes"] = [
        {
            "type": "line",
            **{"x0": end, "x1": end, "y0": row, "y1": row + 1},
            "layer": "below",
            "line": {"color": theme.GREY, "width": 1},
        }
        for row, end in enumerate(ends)
    ]
    return drawn


def draw_shares(chart: SharesChart, frame: Frame) -> Json:
    """Draw today's share over the scenario's, and print the change in a column of its own."""
    names: list[str] = []
    headings = set()
    rows = []
    for panel in chart.panels:
        if len(chart.panels) > 1:
            headings.add(len(names))
            names.append(panel.label)
        for group, before, after in zip(panel.groups, panel.baseline, panel.reform, strict=True):
            rows.append((len(names), before, after))
            names.append(group)
    first = chart.panels[0]
    entries = [
        key.Entry(first.baseline_label, theme.GREY),
        key.Entry(first.reform_label, theme.PALETTE[0]),
    ]
    thickness = 0.42 if len(names) > 4 else 0.33
    traces = [
        _trace(
            entry.label,
            [(row + (side - 0.5) * thickness, shares[side]) for row, *shares in rows],
            [wording.level(shares[side], "%") for _, *shares in rows],
            entry.colour,
            thickness,
        )
        for side, entry in enumerate(entries)
    ]
    for trace in traces:
        trace["textfont"] = {"size": SIZE - 2, "color": theme.MUTED}
    changes = [(row, wording.change(after - before, "pp")) for row, before, after in rows]
    column = max(text.widest([tuple(change for _, change in changes)], SIZE, True), 58) + 8
    limits = theme.value_range((x for trace in traces for x in trace["x"]), frame.held)
    drawn = _rows(traces, names, limits, frame, 29, entries, headings, column)
    drawn["layout"]["annotations"] += [
        theme.label(f"<b>{change}</b>", 1, row, xref="paper", xanchor="right", xshift=column - 2)
        for row, change in changes
    ]
    return drawn


def _trace(
    name: str,
    rows: Sequence[tuple[float, float]],
    texts: list[str],
    colour: str | list[str],
    thickness: float,
) -> Json:
    return {
        "type": "bar",
        "orientation": "h",
        "name": text.plain(name),
        "y": [row for row, _ in rows],
        "x": [value if abs(value) >= wording.NOTHING else 0 for _, value in rows],
        "width": 0.94 * thickness,
        "text": texts,
        "textposition": "outside",
        "constraintext": "none",
        "cliponaxis": False,
        "marker": {"color": colour},
        "hovertemplate": "%{fullData.name}: %{text}<extra></extra>",
    }


def _rows(
    traces: list[Json],
    names: Sequence[str],
    limits: Range,
    frame: Frame,
    row_height: float,
    entries: Sequence[key.Entry],
    bold: frozenset[int] | set[int] = frozenset(),
    right: float = 2,
) -> Json:
    """Lay out named rows of bars, leaving room for the value at each bar's end."""
    wrapped = [text.wrap(name, SIZE, 0.3 * frame.width, i in bold) for i, name in enumerate(names)]
    left = text.widest(wrapped, SIZE, bold=True) + 10
    legend, top = key.lay_out(entries, frame.width, left)
    row_height = max(row_height, 1.3 * SIZE * max(map(len, wrapped)))
    height = max(frame.height, top + row_height * len(names) + 4)

    for trace in traces:
        trace["width"] = min(trace["width"], _THICKEST * len(names) / (height - top))

    printed = [(x, t) for trace in traces for x, t in zip(trace["x"], trace["text"], strict=True)]
    before = text.widest([tuple(t for x, t in printed if x < 0)], SIZE) + 8
    after = text.widest([tuple(t for x, t in printed if x >= 0)], SIZE) + 8
    per_pixel = (limits[1] - limits[0]) / max(frame.width - left - right - before - after, 20)
    labels = [
        theme.label(
            f"<b>{text.markup(lines)}</b>" if row in bold else text.markup(lines),
            0,
            row,
            xref="paper",
            xshift=-left,
        )
        for row, lines in enumerate(wrapped)
    ]
    return theme.figure(
        traces,
        height,
        (left, right, top, 4),
        xaxis=theme.axis(
            range=(limits[0] - before * per_pixel, limits[1] + after * per_pixel),
            showticklabels=False,
            zeroline=True,
        ),
        yaxis=theme.axis(range=(len(names) - 0.5, -0.5), showticklabels=False),
        barmode="overlay",
        annotations=[*labels, *legend],
        meta={"held": limits, "sketch": True},
    )
