// A model's page. Its scenario is `given`: the settings that the user set, as text.
"use strict";

window.FrictionLab.pages.model = function (page) {
  const lab = window.FrictionLab;
  const KEY_REPEAT = 350; // changes to one setting that come faster than this are one step of history
  const presets = new Map(page.presets);
  const opening = page.presets[0][1];
  const probe = document.getElementById("chart-width");
  const query = (settings) => new URLSearchParams(settings).toString();
  const same = (a, b) => query(Object.entries(a).sort()) === query(Object.entries(b).sort());

  const measure = () => Math.max(probe.clientWidth, 200);

  let width = measure(); // of a chart. Measuring at each move would make the browser lay out twice.
  let given = page.given;
  let valid = given; // the latest scenario that the server accepted
  let solved = null; // the latest that had a result
  let tab = "results";
  let step = { name: null, time: 0, replace: false };

  const controls = new lab.Controls(page, set, record);
  const check = new lab.Channel("check");
  const explore = new lab.Explore(page, {
    scenario: () => ({ model: page.model, given, width, moved: controls.slider ?? "" }),
    onChange: () => history.replaceState(history.state, "", address(history.state.given)),
    set,
  });
  const results = new lab.Channel("results", (reply, latest) => {
    if (reply.data.given) valid = reply.data.given;
    if (reply.state === "ready") solved = valid;
    if (reply.data.controls && (latest || controls.dragging)) {
      controls.show(reply.data.controls, { keep: latest ? null : controls.slider });
    }
    if (!latest) return;
    controls.blame(reply.data.setting, reply.message);
    if (reply.state === "error") lab.setProps({ summary: { children: reply.message } });
    if (!reply.data.given) return;
    given = valid;
    record();
    for (const chip of document.querySelectorAll("[data-preset]")) {
      chip.setAttribute("aria-pressed", same(presets.get(chip.dataset.preset), given));
    }
  });

  function set(name, text) {
    const now = performance.now();
    const repeated = controls.slider === name && step.name === name && now - step.time < KEY_REPEAT;
    step = { name, time: now, replace: repeated && !controls.dragging && step.recorded };
    step.recorded = step.replace;
    given = { ...given, [name]: text };
    for (const other of page.displaces[name]) delete given[other];
    refresh();
  }

  function load(settings, replace = false) {
    controls.letGo();
    step = { name: null, time: 0, replace };
    given = settings;
    refresh();
  }

  function refresh() {
    const held = {};
    for (const plot of document.querySelectorAll("#results .plot")) {
      if (step.name && plot.layout?.meta?.held) held[plot.id] = plot.layout.meta.held;
    }
    explore.pause();
    lab.plots.postpone();
    if (!solved || !same(solved, given)) lab.setProps({ "headline-range": { children: "" } });
    results.ask({ model: page.model, given, tab, width, held, explore: explore.state });
  }

  results.hurried = true;
  // Batches start only once the scenario itself is drawn, so that they never delay it.
  results.onSettled = (state) => state === "ready" && explore.resume(tab);

  /** Put the scenario in the address bar. A whole drag is one step of history. */
  function record() {
    if (controls.dragging || given !== valid || same(given, history.state.given)) return;
    const depth = history.state.depth + (step.replace ? 0 : 1);
    history[step.replace ? "replaceState" : "pushState"]({ given, depth }, "", address());
    step.recorded = true;
    document.getElementById("link-problems")?.setAttribute("hidden", "");
  }

  function address(settings = given) {
    return `?${query({ ...settings, ...explore.state })}${tab === "results" ? "" : `#${tab}`}`;
  }

  function openTab(name) {
    if (document.querySelector(`#tabs [role=tab][id$="-tab-${CSS.escape(name)}"]`)) {
      window.dash_clientside.set_props("tabs", { value: name });
    }
  }

  lab.handlers.tab = function (name) {
    tab = name;
    history.replaceState(history.state, "", address(history.state.given));
    refresh();
    if (check.state === "ready") return;
    if (name === "check") check.ask({ model: page.model });
    else check.stop();
  };

  results.cancel = function () {
    if (solved && !same(solved, given)) return load(solved);
    lab.setProps({ summary: { children: "Cancelled. Change a setting to solve again." } });
    results.stop("error");
  };

  Object.assign(lab.actions, {
    preset: ({ preset }) => load(presets.get(preset)),
    reset: () => load(opening),
    undo() {
      // A refused value never reached the history, so undoing it means staying where we are.
      if (!same(given, history.state.given)) load(history.state.given);
      else if (history.state.depth > 0) history.back();
    },
  });
  lab.scenario = () => ({ model: page.model, given });
  lab.beforeExport = (container) => explore.offer(container);
  lab.subject = (chart) => ({ type: "scenario", ...lab.scenario(), ...explore.exported(chart) });

  window.addEventListener("popstate", (event) => {
    if (event.state) load(event.state.given, true);
    else history.replaceState({ given: valid, depth: 0 }, ""); // a jump within the page
    openTab(location.hash.slice(1) || "results");
    history.replaceState(history.state, "", address(history.state.given));
  });
  document.querySelector('.trust a[href="#check"]').addEventListener("click", (event) => {
    event.preventDefault();
    openTab("check");
    // On a phone the tabs are below the controls, and the sentence stays in view above them.
    const [tabs, summary] = ["tabs", "summary"].map((id) => document.getElementById(id));
    if (getComputedStyle(summary).position !== "sticky") return;
    window.scrollBy(0, tabs.getBoundingClientRect().top - summary.offsetHeight);
  });
  lab.onResize(probe, () => {
    width = measure();
    refresh();
  });
  const wanted = location.hash.slice(1);
  history.replaceState({ given, depth: history.state?.depth ?? 0 }, "", address());
  refresh();
  openTab(wanted);
};

window.FrictionLab.handlers.tabs = (name) => window.FrictionLab.handlers.tab?.(name);
