"""A map of countries. The browser draws it from the outlines in assets/maps."""

from frictionlab.charts import text, theme
from frictionlab.charts.theme import SIZE, Frame, Json
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import WorldMap

# Too small to see or to click at the map's scale, so each also gets a dot.
_SMALL = {"BDI", "BEL", "CPV", "DJI", "GMB", "LSO", "MLT", "MUS", "RWA", "SGP", "SLV", "SWZ"}
_SCALE = [[0, "#dcebf6"], [0.5, "#5fa2d6"], [1, "#07406b"]]


def draw_map(chart: WorldMap, frame: Frame) -> Json:
    values = dict(zip(chart.codes, chart.values, strict=True))
    hovers = {
        code: f"{text.plain(name)}: {wording.written(values[code], chart.unit, True)}"
        for code, name in zip(chart.codes, chart.names, strict=True)
    }
    limits = theme.value_range(chart.values, None)
    tick_values, tick_texts = theme.ticks(limits, chart.unit, signed=True)

    def layer(kind: str, codes: list[str], **more: object) -> Json:
        hover = {
            "text": [hovers[code] for code in codes],
            "hovertemplate": "%{text}<extra></extra>",
        }
        return {"type": kind, "locations": codes, **hover, **more}

    known = [code for code, value in values.items() if value is not None]
    unknown = [code for code, value in values.items() if value is None]
    small = [code for code in known if code in _SMALL]
    border = {"line": {"color": "white", "width": 0.6}}
    dot = {"size": 10, "color": [values[code] for code in small], "coloraxis": "coloraxis"}
    grey = {"colorscale": [[0, theme.GREY], [1, theme.GREY]], "showscale": False}
    traces = [
        layer("choropleth", unknown, z=[0] * len(unknown), marker=border, **grey),
        layer(
            "choropleth", known, z=[values[c] for c in known], marker=border, coloraxis="coloraxis"
        ),
        layer("scattergeo", small, marker={**dot, "line": {"color": theme.INK, "width": 0.8}}),
    ]
    return theme.figure(
        [trace for trace in traces if trace["locations"]],
        max(frame.height, 260),
        (0, 64, 4, 4),
        geo={
            "resolution": 50,  # coarser outlines leave out island states
            "fitbounds": "locations",
            "projection": {"type": "mercator"},
            "showframe": False,
            "showcoastlines": False,
            "showland": True,
            "landcolor": "#efede7",
            "showlakes": False,
        },
        coloraxis={
            "colorscale": _SCALE,
            "cmin": limits[0],
            "cmax": limits[1],
            "colorbar": {
                **{"x": 1, "len": 0.7, "thickness": 10, "outlinewidth": 0, "xpad": 4},
                **{"tickvals": tick_values, "ticktext": tick_texts, "tickfont": {"size": SIZE - 1}},
            },
        },
    )
