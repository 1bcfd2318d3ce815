// Keeps a page's charts showing their figures.
//
// plotly takes longer to load than the rest of a page, and longer to redraw one chart than most
// models take to solve. So a chart is first sketched, if it can be. plotly then draws the same
// figure: straight away the first time, and afterwards once the page rests or it is pointed at.
"use strict";

(function (lab) {
  const REST = 250;
  const BUNDLES = { plain: "assets/vendor/plotly-cartesian.min.js", maps: "assets/maps/plotly-geo.min.js" };
  // plotly would fetch map outlines from another host, and offer to send charts to one.
  const topojsonURL = new URL("assets/maps/", lab.root).href;
  const config = { displayModeBar: false, showSendToCloud: false, topojsonURL };

  const loading = {};
  const owed = new Set(); // charts that plotly has never drawn, or that have no sketch
  const sketched = new Set(); // the others that plotly has yet to redraw
  let resting;
  let held = false; // a mouse button or a finger is down, perhaps on a slider

  /** Give an element its figure, and say whether that differed from the one that it had. */
  function show(element, figure) {
    const text = JSON.stringify(figure);
    if (element.shown === text) return false;
    Object.assign(element, { shown: text, data: figure.data, layout: figure.layout });
    const sketch = figure.layout.meta?.sketch && lab.sketch(figure);
    element.querySelector(".sketch")?.remove();
    if (sketch) element.prepend(sketch);
    (sketch && element.plotted ? sketched : owed).add(element);
    postpone();
    return true;
  }

  /** Have plotly draw the charts that are not complete without it. */
  async function finish() {
    for (const element of owed) {
      await plot(element);
      await lab.nextTask();
    }
  }

  /** Say that the charts are about to change again, so that plotly's turn should wait. */
  function postpone(delay = REST) {
    clearTimeout(resting);
    if (sketched.size) resting = setTimeout(catchUp, delay);
  }

  /** One chart at a time, so that a new move never waits long. */
  async function catchUp() {
    const [element] = sketched;
    if (held) return postpone();
    if (element) await plot(element);
    postpone(0);
  }

  async function plot(element) {
    const plotly = await library(element);
    const wanted = owed.delete(element) | sketched.delete(element);
    if (!wanted || !element.isConnected) return;
    element.querySelector(".sketch")?.remove();
    plotly.react(element, element.data, element.layout, config);
    if (element.plotted) return;
    element.plotted = true;
    element.on("plotly_click", ({ points }) => lab.onPlotClick?.(element, points[0]));
    element.addEventListener("pointermove", () => held || plot(element));
  }

  /** Resolve with the part of plotly that can draw this figure, however long the server is away. */
  function library({ layout }) {
    const name = layout.geo ? "maps" : "plain";
    return (loading[name] ??= new Promise(function load(resolve) {
      const script = document.createElement("script");
      script.src = new URL(BUNDLES[name], lab.root).href;
      script.onload = () => resolve(window.Plotly); // each bundle takes this name as it loads
      script.onerror = () => setTimeout(load, 1000, resolve);
      document.head.append(script);
    }));
  }

  for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
    document.addEventListener(type, () => (held = type === "pointerdown"), true);
  }

  lab.plots = { show, finish, postpone, library, config };
})(window.FrictionLab);
