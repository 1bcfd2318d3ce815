// Turns what the user does to a model's controls into settings, and shows settings in them.
"use strict";

window.FrictionLab.Controls = class {
  /** `onSet(name, text)` hears each change, and `onRelease()` the end of a drag. */
  constructor(page, onSet, onRelease) {
    const lab = window.FrictionLab;
    this.shown = {}; // each control's value, so that our own updates are not taken for the user's
    this.slider = null; // the setting whose slider the user last took hold of
    this.dragging = false;
    this.byMouse = false; // if so, its value comes from the mouse's place
    this.typing = null; // the setting whose box holds text that has not been entered

    const nameOf = (target) => target.closest?.("[data-setting]")?.dataset.setting;
    const isBox = (target) => Boolean(target.closest?.(".controls .box"));
    const grab = ({ target }) => {
      this.byMouse = false;
      this.slider = target.closest?.(".controls .mantine-Slider-root") ? nameOf(target) : null;
    };
    const enter = (box) => {
      const name = nameOf(box);
      if (this.typing !== name) return;
      this.typing = null;
      onSet(name, box.value);
    };
    const listen = (type, listener) => document.addEventListener(type, listener, true);

    listen("pointerdown", (event) => {
      // Text that was left in a box comes before the slider that is now taken hold of.
      const typed = document.getElementById(`setting-${this.typing}`);
      if (typed && event.target.closest?.(".controls .mantine-Slider-root")) enter(typed);
      grab(event);
      this.dragging = this.slider !== null;
    });
    // A finger on a track is probably scrolling. Only the thumb follows one, and a tap still works.
    listen("touchstart", (event) => {
      if (event.target.closest?.(".mantine-Slider-root") && !event.target.closest("[role=slider]")) {
        event.stopPropagation();
      }
    });
    for (const type of ["pointerup", "pointercancel"]) {
      listen(type, () => {
        if (!this.dragging) return;
        this.dragging = false;
        onRelease();
      });
    }
    listen("keydown", (event) => {
      grab(event);
      if (event.key === "Enter" && isBox(event.target)) enter(event.target);
    });
    listen("input", ({ target }) => {
      if (!isBox(target)) return;
      this.typing = nameOf(target);
      lab.touched(target.id);
    });
    listen("focusout", ({ target }) => {
      // Switching to another window is not leaving the box.
      if (isBox(target) && document.activeElement !== target) enter(target);
    });
    listen("focusin", ({ target }) => {
      if (target.matches?.(".controls .mantine-Select-input")) target.select();
    });

    lab.handlers.changed = (id, value) => {
      const name = id.replace(/^(slider|setting)-/, "");
      const slid = id.startsWith("slider-");
      if (value === this.shown[id] || value === null || (slid && this.slider !== name)) return;
      this.shown[id] = value;
      lab.touched(id);
      const beyond = page.words[name];
      const text = beyond && value > beyond.above ? beyond.word : String(value);
      if (slid) lab.setProps({ [`setting-${name}`]: { value: text } });
      onSet(name, text);
    };
    lab.watchSliders(document.querySelector(".controls"), (id, value) => {
      if (!this.byMouse) lab.handlers.changed(id, value);
    });

    // Mantine moves a slider a frame after the mouse. By then the server can have half answered.
    let track = null;
    const follow = ({ clientX }) => {
      if (track && this.byMouse) lab.handlers.changed(`slider-${this.slider}`, valueAt(track, clientX));
    };
    listen("mousedown", (event) => {
      track = event.target.closest?.(".controls .mantine-Slider-trackContainer");
      this.byMouse = Boolean(track && this.slider);
      follow(event);
    });
    listen("mousemove", follow);
    listen("mouseup", () => (track = null));

    /** The step of the slider that is nearest to this place on the screen, as Mantine finds it. */
    function valueAt(track, x) {
      const { left, width } = track.getBoundingClientRect();
      const thumb = track.querySelector("[role=slider]");
      const [low, high] = ["min", "max"].map((end) => Number(thumb.getAttribute(`aria-value${end}`)));
      const step = page.steps[nameOf(track)];
      const along = Math.min(Math.max((x - left) / width, 0), 1) * (high - low);
      const value = Math.min(low + step * Math.round(along / step), high);
      return Number(value.toFixed(String(step).split(".")[1]?.length ?? 0));
    }
  }

  /** A whole scenario is being loaded, so no control keeps its own value. A held slider can move on. */
  letGo() {
    if (!this.dragging) this.slider = null;
    this.typing = null;
    this.dragging = false;
  }

  /** Show the server's values, except in a control that is in the user's hands. */
  show(props, { keep = null } = {}) {
    const busy = [
      `setting-${this.typing}`,
      `setting-${keep}`,
      ...(this.dragging ? [`slider-${this.slider}`] : []),
    ];
    for (const [id, values] of Object.entries(props)) {
      if (busy.includes(id)) continue;
      this.shown[id] = values.checked ?? values.value ?? this.shown[id];
      window.FrictionLab.setProps({ [id]: values });
    }
  }

  /** Put a message under the setting at fault, and clear any other. */
  blame(name, message) {
    for (const control of document.querySelectorAll(".controls [data-setting]")) {
      const faulty = control.dataset.setting === name;
      const line = control.querySelector(".control-error");
      if (!faulty && !line.textContent) continue;
      line.textContent = faulty ? message : "";
      control.classList.toggle("faulty", faulty);
      control.querySelector("input")?.setAttribute("aria-invalid", faulty);
      if (faulty && control.closest("details")) control.closest("details").open = true;
    }
  }
};

window.FrictionLab.handlers.control = function (value) {
  const id = window.dash_clientside.callback_context.triggered_id;
  if (id) window.FrictionLab.handlers.changed?.(id, value);
};
