// Draws a plotly figure of lines or bars as plain SVG, many times faster than plotly can.
//
// It decides nothing: ranges, ticks, margins and labels all come with the figure. It has no hover,
// and stands in only while a chart is moving. A browser test holds it to plotly's own picture.
"use strict";

(function (lab) {
  const LINE_HEIGHT = 1.3;
  const DASHES = { solid: [], dot: [1, 1], dash: [3, 3], dashdot: [3, 1, 1, 1] };
  const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };

  lab.sketch = function ({ data, layout }) {
    const { width, height, margin, xaxis, yaxis, font } = layout;
    const area = { left: margin.l, right: width - margin.r, top: margin.t, bottom: height - margin.b };
    const x = scale(xaxis.range, area.left, area.right);
    const y = scale(yaxis.range, area.bottom, area.top);
    const svg = element("svg", { class: "sketch", width, height, "font-family": font.family });
    svg.append(
      ...(layout.shapes ?? []).map((s) => stroke(`M${x(s.x0)},${y(s.y0)}L${x(s.x1)},${y(s.y1)}`, s.line)),
      ...rules(layout, area, x, y),
      ...data.flatMap((trace) => (trace.type === "bar" ? bars(trace, font, x, y) : curve(trace, x, y))),
      ...tickLabels(layout, area, x, y),
      ...layout.annotations.map((note) => label(note, area, x, y)),
    );
    return svg;
  };

  function scale([low, high], from, to) {
    return (value) => Math.round(100 * (from + ((to - from) * (value - low)) / (high - low))) / 100;
  }

  function rules({ xaxis, yaxis }, { left, right, top, bottom }, x, y) {
    const rule = (d, color) => stroke(d, { color, width: 1 }, { "shape-rendering": "crispEdges" });
    const across = (value) => `M${left},${y(value)}H${right}`;
    const spansZero = ({ zeroline, range }) => zeroline && range[0] * range[1] <= 0;
    return [
      ...(yaxis.showgrid ? yaxis.tickvals.filter(Boolean) : []).map((at) => rule(across(at), yaxis.gridcolor)),
      spansZero(yaxis) && rule(across(0), yaxis.zerolinecolor),
      spansZero(xaxis) && rule(`M${x(0)},${top}V${bottom}`, xaxis.zerolinecolor),
      ...(xaxis.tickvals ?? []).map((at) => rule(`M${x(at)},${bottom + 1}v${xaxis.ticklen}`, xaxis.tickcolor)),
    ].filter(Boolean);
  }

  /** The offsets are plotly's, for the sizes in charts/theme.py. */
  function tickLabels({ xaxis, yaxis }, { left, right, bottom }, x, y) {
    const each = ({ tickvals = [], ticktext, tickfont }, place) =>
      tickvals.map((at, i) => text(ticktext[i], ...place(at), tickfont));
    const { title } = xaxis;
    return [
      ...each(xaxis, (at) => [x(at), bottom + 19.4, "middle"]),
      ...each(yaxis, (at) => [left - 1 - yaxis.ticklabelstandoff, y(at) + 4.2, "end"]),
      ...(title ? [text(title.text, (left + right) / 2, bottom + 37.3, "middle", title.font)] : []),
    ];
  }

  function bars({ x: lengths, y: rows, base = [], width, marker, text: values, textfont }, usual, x, y) {
    const font = textfont ?? usual;
    return lengths.flatMap((length, i) => {
      const [start, end] = [x(base[i] ?? 0), x((base[i] ?? 0) + length)];
      const d = `M${start},${y(rows[i] - width / 2)}V${y(rows[i] + width / 2)}H${end}V${y(rows[i] - width / 2)}Z`;
      const fill = Array.isArray(marker.color) ? marker.color[i] : marker.color;
      const leftward = start === end ? lengths.some((other) => other < 0) : length < 0;
      const [gap, anchor] = leftward ? [-3, "end"] : [3, "start"];
      return [
        stroke(d, marker.line ?? { color: "none", width: 0 }, { fill }),
        text(values[i], end + gap, y(rows[i]) + 0.27 * font.size, anchor, font),
      ];
    });
  }

  function curve({ x: xs, y: ys, mode, line, marker, fillcolor }, x, y) {
    const points = ys.map((value, i) => value !== null && [x(xs[i]), y(value)]);
    const d = points.map((point, i) => (point ? `${points[i - 1] ? "L" : "M"}${point}` : "")).join("");
    if (fillcolor) return [element("path", { d, fill: fillcolor })];
    const dots = mode.includes("markers") ? points.filter(Boolean) : [];
    return [
      ...(line ? [stroke(d, line)] : []),
      ...dots.map((point) => dot(point, { color: line?.color, ...marker })),
    ];
  }

  function dot([cx, cy], { size, color, symbol, line }) {
    if (symbol !== "diamond-open") {
      const rim = line ? { stroke: line.color, "stroke-width": line.width } : {};
      return element("circle", { cx, cy, r: size / 2, fill: color, ...rim });
    }
    const r = 0.65 * size;
    return stroke(`M${cx - r},${cy}l${r},${-r}l${r},${r}l${-r},${r}Z`, { color, width: line.width });
  }

  function label(note, { left, right, top, bottom }, x, y) {
    const across = (note.xref === "paper" ? scale([0, 1], left, right) : x)(note.x) + (note.xshift ?? 0);
    const down = (note.yref === "paper" ? scale([0, 1], bottom, top) : y)(note.y) - (note.yshift ?? 0);
    const { size } = note.font;
    const height = 2 + LINE_HEIGHT * size * note.text.split("<br>").length;
    const baseline = Math.round(note.yanchor === "top" ? down : down - height / 2) + size;
    const [inset, anchor] = note.xanchor === "right" ? [-1, "end"] : [1, "start"];
    return text(note.text, Math.round(across) + inset, baseline, anchor, note.font);
  }

  function stroke(d, { color, width, dash = "solid" }, more = {}) {
    const pattern = DASHES[dash].map((length) => length * Math.max(width, 3)).join();
    const style = { stroke: color, "stroke-width": width, "stroke-dasharray": pattern || "none" };
    return element("path", { d, fill: "none", "stroke-miterlimit": 2, ...style, ...more });
  }

  /** Of plotly's markup, our figures use <br>, and <b> around a whole label. The rest is text. */
  function text(markup, x, y, anchor, { size, color }) {
    const weight = markup.startsWith("<b>") ? 700 : 400;
    const font = { "font-size": size, "font-weight": weight, fill: color, "text-anchor": anchor };
    const block = element("text", font);
    for (const [i, line] of markup.replace(/<\/?b>/g, "").split("<br>").entries()) {
      const span = block.appendChild(element("tspan", { x, y: y + i * LINE_HEIGHT * size }));
      span.textContent = line.replace(/&(lt|gt|amp);/g, (entity) => ENTITIES[entity]);
    }
    return block;
  }

  function element(tag, attributes) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const name in attributes) made.setAttribute(name, attributes[name]);
    return made;
  }
})(window.FrictionLab);
