// The Explore tab and the curve on the Results tab: batches that follow the scenario.
"use strict";

window.FrictionLab.Explore = class {
  /** `scenario()` gives the request, `onChange()` hears edits, and `set` moves a slider. */
  constructor(page, { scenario, onChange, set }) {
    const lab = window.FrictionLab;
    this.scenario = scenario;
    this.questions = page.questions;
    this.state = page.explore; // the forms' values, under the names that the link gives them
    this.answered = new Set(); // the kinds that have been shown, and so can be exported
    this.channels = {};
    for (const kind of ["curve", ...Object.keys(page.questions)]) {
      this.channels[kind] = new lab.Channel(kind, (reply) => {
        if (reply.state === "ready") this.answered.add(kind);
        if (reply.state === "error") this.answered.delete(kind);
        if (reply.data.vary) this.channels[kind].vary = reply.data.vary;
      });
    }

    lab.onPlotClick = (plot, point) => {
      const [x, y] = this.channels[plot.closest(".region").id]?.vary ?? [];
      if (x) set(x, String(point.x));
      if (y) set(y, String(point.y));
    };
    lab.actions.apply = ({ name, value }) => this.channels.seek.state === "ready" && set(name, value);
    lab.actions.seek = () => this.#ask("seek", true);

    document.addEventListener("change", ({ target }) => {
      const key = target.dataset.explore;
      if (!key) return;
      const boxes = [...document.querySelectorAll(`[data-explore="${key}"]`)];
      const text = boxes.map((box) => (box.type === "checkbox" ? box.checked || "" : box.value.trim()));
      if (text.join(":")) this.state[key] = text.join(":");
      else delete this.state[key];
      onChange();
      this.#ask(target.closest(".region").id);
    });
  }

  /** The scenario is changing, so what is shown is out of date. */
  pause() {
    clearTimeout(this.timer);
    for (const channel of Object.values(this.channels)) if (channel.state !== "idle") channel.stop();
  }

  resume(tab) {
    const kinds = { results: ["curve"], explore: Object.keys(this.questions) }[tab] ?? [];
    this.timer = setTimeout(() => kinds.forEach((kind) => this.#ask(kind)), tab === "results" ? 400 : 0);
  }

  #ask(kind, evenIfEmpty = false) {
    if (kind === "seek" && !this.state["seek.target"] && !evenIfEmpty) {
      this.answered.delete(kind);
      window.FrictionLab.setProps({ "answer-seek": { children: [] }, "cards-seek": { children: [] } });
      return this.channels.seek.stop();
    }
    if (kind === "sensitivity") window.FrictionLab.setProps({ "headline-range": { children: "" } });
    this.channels[kind].ask({ ...this.scenario(), kind, explore: { ...this.state } });
  }

  /** Say which analyses an export needs: the chart's own, or those ticked in the dialog. */
  exported(chart) {
    const ticked = document.querySelectorAll("#export-explored input:checked");
    const curve = this.channels.curve.state === "ready" ? ["curve"] : [];
    const whole = [...curve, ...Array.from(ticked, (box) => box.value)];
    const own = chart?.includes("--") ? [chart.split("--")[0]] : [];
    return { explore: this.state, include: chart ? own : whole };
  }

  /** Offer each answered question in the export dialog. */
  offer(container) {
    const ticked = new Set(Array.from(container.querySelectorAll(":checked"), (box) => box.value));
    const kinds = Object.keys(this.questions).filter((kind) => this.answered.has(kind));
    container.replaceChildren(
      ...kinds.map((kind) => {
        const box = Object.assign(document.createElement("input"), { type: "checkbox", value: kind });
        box.checked = ticked.has(kind);
        const label = Object.assign(document.createElement("label"), { className: "tick" });
        label.append(`Add “${this.questions[kind]}” from Explore`, box);
        return label;
      }),
    );
  }
};
