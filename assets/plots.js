// Keeps a page's charts showing their figures.
//
// plotly takes longer to redraw one chart than most models take to solve. So a chart that changes
// is first sketched, and plotly draws the same figure once the page is at rest, or is pointed at.
"use strict";

(function (lab) {
  const REST = 250;
  const sketched = new Set();
  let resting;

  /** Show a figure in the element, and say whether it differed from the one that was there. */
  function show(element, figure) {
    const text = JSON.stringify(figure);
    if (element.shown === text) return false;
    const first = !element.shown;
    Object.assign(element, { shown: text, data: figure.data, layout: figure.layout });
    if (first || !figure.layout.meta?.sketch) {
      plot(element);
    } else {
      element.querySelector(".sketch")?.remove();
      element.prepend(lab.sketch(figure));
      sketched.add(element);
      postpone();
    }
    if (first) {
      element.on("plotly_click", ({ points }) => lab.onPlotClick?.(element, points[0]));
      element.addEventListener("pointermove", () => sketched.has(element) && !held && plot(element));
    }
    return true;
  }

  function plot(element) {
    sketched.delete(element);
    element.querySelector(".sketch")?.remove();
    library(element).react(element, element.data, element.layout, config);
  }

  /** Say that the charts are about to change again, so that plotly's turn should wait. */
  function postpone(delay = REST) {
    clearTimeout(resting);
    if (sketched.size) resting = setTimeout(catchUp, delay);
  }

  /** One chart at a time, so that a new move never waits long. */
  function catchUp() {
    const [element] = sketched;
    if (held) return postpone();
    if (element?.isConnected) plot(element);
    sketched.delete(element);
    postpone(0);
  }

  let held = false; // a mouse button or a finger is down, perhaps on a slider
  for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
    document.addEventListener(type, () => (held = type === "pointerdown"), true);
  }

  // plotly would fetch map outlines from another host, and offer to send charts to one.
  const topojsonURL = new URL("assets/maps/", lab.root).href;
  const config = { displayModeBar: false, showSendToCloud: false, topojsonURL };
  const library = ({ layout }) => (layout.geo ? lab.plotlyWithMaps : window.Plotly);
  lab.plots = { show, postpone, config, library };
})(window.FrictionLab);
