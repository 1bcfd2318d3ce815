// The browser's end of a channel. callbacks/channel.py is the server's.
//
// A channel has at most one request under way, and always sends the latest. So charts follow a
// drag as fast as answers come, and a late answer can never replace a newer one.
"use strict";

(function (lab) {
  const DIM_AFTER = 150;
  const PROGRESS_AFTER = 700;
  const FIRST_TIMEOUT = 4000;
  const PLOT = { displayModeBar: false, showSendToCloud: false, responsive: false };
  const visitor = Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36));
  const channels = {};
  let sent = 0;

  class Channel {
    /** `onReply(reply, latest)` runs after a reply's components and figures are updated. */
    constructor(name, onReply = () => {}) {
      Object.assign(this, { name, onReply, seq: 0, flying: null, waiting: false, timers: {} });
      this.region = document.getElementById(name);
      this.bar = document.getElementById(`progress-${name}`);
      this.timeout = FIRST_TIMEOUT;
      channels[name] = this;
    }

    /** Ask for `payload`, in place of whatever was asked before. */
    ask(payload) {
      this.payload = payload;
      this.seq += 1;
      if (!this.behind) this.#setState("solving");
      if (!this.flying) this.#send();
    }

    /** Stop waiting, so that the server can drop the job. */
    stop() {
      if (this.state === "solving") this.ask({ ...this.payload, stop: true });
    }

    #send() {
      clearTimeout(this.timers.again);
      const abandon = this.payload.stop || (this.waiting && this.lastSent !== this.seq);
      // Each request has a number of its own, since Dash ignores a value that does not change.
      this.flying = { number: ++sent, seq: this.seq };
      this.lastSent = this.seq;
      const watcher = `${visitor.join("")}:${this.name}`;
      const data = { ...this.payload, seq: sent, watcher, abandon };
      window.dash_clientside.set_props(`ask-${this.name}`, { data });
      this.#after("again", this.timeout, () => {
        this.timeout = Math.min(1.5 * this.timeout, 20000);
        this.#showProgress("The server is not answering. Trying again", null);
        this.#send();
      });
    }

    async receive(reply) {
      if (reply.seq !== this.flying?.number) return;
      const seq = this.flying.seq;
      const stopped = this.payload.stop;
      clearTimeout(this.timers.again);
      this.timeout = FIRST_TIMEOUT;
      this.waiting = reply.state === "solving";
      this.flying = null;
      // The server works on the next request while this reply is drawn.
      if (seq !== this.seq) this.#send();
      else if (this.waiting && reply.pause) this.#after("again", 1000 * reply.pause, () => this.#send());
      else if (this.waiting) this.#send();
      if (stopped) return seq === this.seq && this.#setState("stopped");

      lab.setProps(reply.props);
      if (reply.state === "ready") this.region?.classList.remove("failed");
      const figures = Object.entries(reply.figures);
      // A chart's room is known before it is drawn, so that the page does not shift under it.
      for (const [id, { layout }] of figures) {
        document.getElementById(id).style.height = `${layout.height}px`;
      }
      const later = figures.filter(([id]) => !inView(id));
      for (const entry of figures) if (!later.includes(entry)) plot(...entry);
      this.onReply(reply, seq === this.seq);
      if (reply.state === "solving") this.#showProgress(reply.message, reply.fraction);
      else if (reply.state === "ready") this.#setState("solving", seq !== this.seq);
      // Charts out of sight wait until the others are painted, and give way to a newer request.
      await painted();
      for (const [id, figure] of later) {
        if (seq !== this.seq) return;
        if (plot(id, figure)) await nextTask();
      }
      if (seq === this.seq && reply.state !== "solving") this.#setState(reply.state);
    }

    /** Figures dim, and progress shows, only if the channel is still `behind` after a moment. */
    #setState(state, behind = state === "solving") {
      Object.assign(this, { state, behind });
      clearTimeout(this.timers.dim);
      clearTimeout(this.timers.progress);
      this.bar?.classList.remove("shown");
      if (behind) {
        this.#showProgress("Solving", null);
        this.#after("dim", DIM_AFTER, () => this.region?.classList.add("stale"));
        this.#after("progress", PROGRESS_AFTER, () => this.bar?.classList.add("shown"));
      }
      if (!this.region) return;
      this.region.classList.remove("stale");
      // Figures stay hidden from a failure until new ones replace them.
      if (state !== "solving") this.region.classList.toggle("failed", state !== "ready");
      this.region.dataset.state = state === "stopped" ? "error" : state;
    }

    #showProgress(message, fraction) {
      if (!this.bar) return;
      const [text, meter] = this.bar.children;
      const words = /[.…]$/.test(message) ? message : `${message}…`;
      if (text.textContent !== words) text.textContent = words;
      if (fraction === null) meter.removeAttribute("value");
      else meter.value = fraction;
    }

    #after(timer, delay, action) {
      clearTimeout(this.timers[timer]);
      this.timers[timer] = setTimeout(action, delay);
    }
  }

  function inView(id) {
    const { top, bottom } = document.getElementById(id).getBoundingClientRect();
    return top < window.innerHeight - 40 && bottom >= 0;
  }

  async function painted() {
    if (!document.hidden) await new Promise(requestAnimationFrame);
    await nextTask();
  }

  /** Unlike a timer, this is not slowed in a hidden tab. */
  function nextTask() {
    return new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
  }

  /** Draw a figure, and say whether it differed from the one that was there. */
  function plot(id, figure) {
    const element = document.getElementById(id);
    const text = JSON.stringify(figure);
    if (element.drawn === text) return false;
    element.drawn = text;
    Plotly.react(element, figure.data, figure.layout, PLOT);
    return true;
  }

  /** Ask once, and resolve with the final reply's data. Reject with its message on an error. */
  lab.request = (name, payload) =>
    new Promise((resolve, reject) => {
      new Channel(name, (reply) => {
        if (reply.state === "ready") resolve(reply.data);
        if (reply.state === "error") reject(new Error(reply.message));
      }).ask(payload);
    });

  lab.Channel = Channel;
  lab.handlers.receive = (reply) => void channels[reply.channel].receive(reply);
  lab.actions.cancel = ({ channel }) => (channels[channel].cancel ?? Channel.prototype.stop).call(channels[channel]);
})(window.FrictionLab);
