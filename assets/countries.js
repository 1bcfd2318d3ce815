// The Countries page.
"use strict";

window.FrictionLab.pages.countries = function (page) {
  const lab = window.FrictionLab;
  const ceilings = page.ceilings;
  const sections = {};

  function refresh(model) {
    const width = Math.max(document.getElementById(`map-${model}`).clientWidth, 200);
    lab.setProps({ [`shown-${model}`]: { children: String(ceilings[model]) } });
    sections[model].channel.ask({ model, ceiling: String(ceilings[model]), width });
  }

  function sort(model) {
    const { column, direction } = sections[model];
    const table = document.querySelector(`#table-${model} table`);
    const key = ({ cells }) => cells[column].dataset.value ?? cells[column].textContent;
    const numeric = table.tHead.rows[0].cells[column].classList.contains("number");
    const order = (a, b) => (numeric ? Number(key(a)) - Number(key(b)) : key(a).localeCompare(key(b)));
    table.tBodies[0].append(...[...table.tBodies[0].rows].sort((a, b) => direction * order(a, b)));
    for (const [i, head] of [...table.tHead.rows[0].cells].entries()) {
      head.ariaSort = i !== column ? "none" : direction > 0 ? "ascending" : "descending";
    }
  }

  for (const model of Object.keys(ceilings)) {
    const section = (sections[model] = { column: 2, direction: -1 });
    section.channel = new lab.Channel(`countries-${model}`, (reply) => {
      if (reply.state !== "ready") return;
      section.links = reply.data.links;
      sort(model);
    });
    lab.onResize(document.getElementById(`map-${model}`), () => refresh(model));
    refresh(model);
  }

  const modelOf = (element) => element.closest(".region").id.replace("countries-", "");
  lab.actions.sort = function (_, button) {
    const section = sections[modelOf(button)];
    const column = button.parentElement.cellIndex;
    section.direction = column === section.column ? -section.direction : 1;
    section.column = column;
    sort(modelOf(button));
  };
  lab.onPlotClick = (plot, point) => (location.href = sections[modelOf(plot)].links[point.location]);
  lab.subject = function (name) {
    const [model, chart] = name.split("--");
    return { type: "countries", model, ceiling: String(ceilings[model]), chart };
  };

  let recording;
  lab.watchSliders(document.getElementById("content"), (id, value) => {
    const model = id.replace("ceiling-", "");
    ceilings[model] = value;
    refresh(model);
    clearTimeout(recording);
    recording = setTimeout(() => history.replaceState(null, "", `?${new URLSearchParams(ceilings)}`), 150);
  });
};
