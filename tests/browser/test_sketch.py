"""A moving chart is sketched, and must look just as plotly will draw it."""

import pytest
from playwright.sync_api import expect

import frictionlab
from frictionlab.charts.draw import draw
from frictionlab.charts.theme import Frame
from frictionlab.solvers.core.charts import Band, BarChart, LineChart, Point, Trace
from frictionlab.solvers.registry import MODELS

# Each piece of text and each mark in a figure's two pictures: what it is, then its box.
BOTH_PICTURES = """async (figure) => {
  const host = document.body.appendChild(document.createElement("div"));
  const read = (texts, marks) => {
    const origin = host.getBoundingClientRect();
    const entry = (node, what) => {
      const { left, top, right, bottom } = node.getBoundingClientRect();
      return [what, left - origin.left, top - origin.top, right - origin.left, bottom - origin.top];
    };
    const look = (node) => {
      const { fill, stroke, strokeWidth, strokeDasharray } = getComputedStyle(node);
      const unseen = stroke === "none" || strokeWidth === "0px";
      const rule = node.matches(".crisp, .shapelayer *");  // whose fill has no area
      return unseen ? fill : `${rule ? "none" : fill} ${stroke} ${strokeWidth} ${strokeDasharray}`;
    };
    const drawn = (node) => node.getTotalLength() > 0;
    return [
      ...[...host.querySelectorAll(texts)].map((t) => entry(t, `${t.textContent} ${look(t)}`)),
      ...[...host.querySelectorAll(marks)].filter(drawn).map((mark) => entry(mark, look(mark))),
    ];
  };
  host.append(FrictionLab.sketch(figure));
  const sketch = read("text", "path, circle");
  host.replaceChildren();
  const library = await FrictionLab.plots.library(figure);
  await library.newPlot(host, figure.data, figure.layout, FrictionLab.plots.config);
  const plotly = read("text", ".trace path, .shapelayer path, .zl, .ygrid, .ticks");
  host.remove();
  return [sketch, plotly];
}"""
AWKWARD = (
    LineChart(
        title="",
        subtitle="",
        x_label="R&D <b>years</b>",
        x=[2000, 2001, 2002, 2003, 2004],
        unit="%",
        lines=[
            Trace("<i>With</i> a gap & a long name", [1, 2, 2.5, 3, None]),
            Trace("Paper", [-1, 0, 1, 0, -1], "published"),
        ],
        points=[Point(x=2002, y=1.5, label="Published", role="published", named=True)],
        band=Band("Range", [0, 1, 1, 2, 2], [2, 3, 3, 4, 4]),
        dots=True,
    ),
    BarChart(
        title="",
        subtitle="",
        unit="%",
        groups=["A name that is too long to fit on one line", "<B>"],
        bars=[Trace("Ours", [-2, 0]), Trace("Paper", [3, None], "published")],
    ),
)


def test_a_sketch_has_plotlys_texts_and_marks_in_plotlys_places(visit):
    page = visit.open("/nowhere", state=None).page
    expect(page.locator("h1")).to_be_visible()
    page.evaluate("document.fonts.ready")
    results = [frictionlab.solve(m.id, preset=m.presets[0].name) for m in MODELS.values()]
    charts = [*AWKWARD, *(chart for result in results for chart in result.charts.values())]
    for i, chart in enumerate(charts):
        figure = draw(chart, Frame((506, 358)[i % 2]))
        if not figure["layout"].get("meta", {}).get("sketch"):
            continue
        sketch, plotly = page.evaluate(BOTH_PICTURES, figure)
        assert len(sketch) == len(plotly), chart.title
        for what, *box in plotly:
            # plotly rounds labels' boxes and bars' edges to whole pixels.
            near = [other for same, *other in sketch if same == what]
            assert pytest.approx(box, abs=1.5) in near, (chart.title, what)


def test_a_dragged_chart_is_sketched_and_then_handed_to_plotly(visit):
    chart = visit.open("/border-delays").page.locator("#chart-channels")
    result = frictionlab.solve("border-delays", delay_days=30)
    visit.drag("delay_days", 30, release=False).shows(result.summary)
    total = f"−{-result.decompositions['output'].total:.2f} pp"
    expect(chart.locator(".sketch")).to_contain_text(total)
    expect(chart.locator(".plot-container")).to_be_hidden()
    visit.page.mouse.up()
    expect(chart.locator(".sketch")).to_have_count(0)
    expect(chart.locator(".bartext").last).to_have_text(total)
    chart.locator(".point").last.hover(force=True)
    expect(chart.locator(".hovertext")).to_contain_text(total)
