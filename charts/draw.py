"""Any chart of a result, as a plotly figure without its title."""

from frictionlab.charts.bars import draw_bars, draw_shares, draw_waterfall
from frictionlab.charts.grids import draw_heat_map, draw_scatter
from frictionlab.charts.lines import draw_lines
from frictionlab.charts.surface import draw_surface
from frictionlab.charts.theme import Frame, Json
from frictionlab.charts.world import draw_map
from frictionlab.solvers.core import charts


def draw(chart: charts.Chart, frame: Frame) -> Json:
    match chart:
        case charts.LineChart():
            drawn = draw_lines(chart, frame)
        case charts.BarChart():
            drawn = draw_bars(chart, frame)
        case charts.SharesChart():
            drawn = draw_shares(chart, frame)
        case charts.Waterfall():
            drawn = draw_waterfall(chart, frame)
        case charts.HeatMap():
            drawn = draw_heat_map(chart, frame)
        case charts.Scatter():
            drawn = draw_scatter(chart, frame)
        case charts.Surface():
            drawn = draw_surface(chart, frame)
        case charts.WorldMap():
            drawn = draw_map(chart, frame)
    drawn["layout"]["width"] = round(frame.width)
    return drawn
