// The namespace that the other scripts add to, and the start of every page.
// Dash loads scripts in the order of their names.
"use strict";

window.FrictionLab = {
  pages: {}, // functions that start a page, given the data of its layout
  actions: {}, // functions that a button's data-action names
  handlers: {}, // functions that Dash calls when a component changes
  root: new URL("..", document.currentScript.src),
};

(function (lab) {
  /** Change components, given {id: {property: value}}. Those that would not change are skipped. */
  lab.setProps = function (props) {
    for (const [id, wanted] of Object.entries(props)) {
      const text = JSON.stringify(wanted);
      const element = document.getElementById(id);
      if (element.applied === text) continue;
      element.applied = text;
      const { children, hidden, ...others } = wanted;
      if (children !== undefined) element.replaceChildren(...build(children));
      if (hidden !== undefined) element.hidden = hidden;
      if (element.matches(".box input")) element.value = others.value;
      else if (Object.keys(others).length) window.dash_clientside.set_props(id, others);
    }
  };

  /**
   * Build plain `dash.html` components as elements. Dash takes milliseconds for each one, which a
   * drag cannot spare. They go only into containers that the layout left empty. Text stays text.
   */
  function build(children) {
    return [children ?? []].flat().map((child) => {
      if (typeof child !== "object") return String(child);
      const { children, className, ...attributes } = child.props;
      const element = document.createElement(child.type);
      if (className) element.className = className;
      for (const [name, value] of Object.entries(attributes)) {
        if (value !== null && value !== false) element.setAttribute(name, value);
      }
      element.append(...build(children));
      return element;
    });
  }

  /** Note that the user has changed a component, so that its next update is not skipped. */
  lab.touched = (id) => delete document.getElementById(id).applied;

  /** Call `onMove(id, value)` when a slider in the element moves, sooner than Dash would. */
  lab.watchSliders = function (element, onMove) {
    new MutationObserver((changes) => {
      for (const { target } of changes) {
        onMove(target.closest(".mantine-Slider-root").id, Number(target.getAttribute("aria-valuenow")));
      }
    }).observe(element, { subtree: true, attributeFilter: ["aria-valuenow"] });
  };

  /** Run `redraw` when the element's width changes. */
  lab.onResize = function (element, redraw) {
    let width = element.clientWidth;
    let timer;
    new ResizeObserver(() => {
      if (element.clientWidth && Math.abs(element.clientWidth - width) > 2) {
        width = element.clientWidth;
        clearTimeout(timer);
        timer = setTimeout(redraw, 80);
      }
    }).observe(element);
  };

  /** Let the browser get on with other things. Unlike a timer, this is not slowed in a hidden tab. */
  lab.nextTask = () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    });

  /** Show a short message that needs no answer. */
  lab.toast = function (message) {
    const toast = document.querySelector("dialog[open] .dialog-status") ?? document.getElementById("toast");
    toast.textContent = message;
    clearTimeout(toast.timer);
    toast.timer = setTimeout(() => (toast.textContent = ""), 4000 + 60 * message.length);
  };

  lab.copyText = async function (text, done) {
    try {
      await navigator.clipboard.writeText(text);
      lab.toast(done);
    } catch {
      // Browsers keep the clipboard from pages that are not on HTTPS or this machine.
      window.prompt("Copy this:", text);
    }
  };

  lab.actions.copyLink = () => lab.copyText(location.href, "The link is copied.");
  lab.actions.closeDialog = (_, button) => button.closest("dialog").close();

  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-action]");
    if (button) lab.actions[button.dataset.action]?.(button.dataset, button);
  });

  window.dash_clientside = window.dash_clientside || {};
  window.dash_clientside.frictionlab = lab.handlers;

  lab.handlers.address = () => ({
    page: location.pathname.slice(lab.root.pathname.length).replace(/\/$/, ""),
    query: location.search,
  });

  lab.handlers.open = function (data) {
    document.title = data.title;
    const start = () => {
      if (!document.getElementById("toast")) return setTimeout(start, 5);
      lab.setProps(data.props ?? {});
      if (data.script) lab.pages[data.script](data);
    };
    setTimeout(start);
    return window.dash_clientside.no_update;
  };
})(window.FrictionLab);
