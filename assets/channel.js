// The browser's end of a channel. callbacks/channel.py is the server's.
//
// A channel sends only its latest request, once the one before is answered. So charts follow a
// drag as fast as answers come. A `hurried` channel lets the end of a drag overtake that one.
// A late answer never replaces a newer one.
"use strict";

(function (lab) {
  const STILL = 20; // a little over one frame
  const DIM_AFTER = 150;
  const PROGRESS_AFTER = 700;
  const TIMEOUT = 30000;
  const NOTHING = { fraction: null, pause: 0, props: {}, figures: {}, data: {} };
  const visitor = Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
  const channels = {};

  class Channel {
    /** `onReply(reply, latest)` runs after a reply's components and figures are updated. */
    constructor(name, onReply = () => {}, shownIn = name) {
      Object.assign(this, { name, onReply, seq: 0, sent: 0, heard: 0, flying: 0, waiting: false, timers: {} });
      this.region = document.getElementById(shownIn);
      this.bar = document.getElementById(`progress-${shownIn}`);
      this.message = document.getElementById(`message-${shownIn}`);
      channels[name] = channels[shownIn] = this;
    }

    /** Ask for `payload`, in place of whatever was asked before. */
    ask(payload) {
      this.payload = payload;
      this.seq += 1;
      if (!this.behind) this.#setState("solving");
      this.#sendSoon();
    }

    /** Stop waiting, so that the server can drop the job. `state` is what the region then shows. */
    stop(state = "idle") {
      if (this.state === "solving" && this.payload && !this.payload.stop) {
        this.payload = { ...this.payload, stop: true };
        this.seq += 1;
        this.#sendSoon();
      }
      this.#setState(state);
    }

    cancel() {
      this.stop("cancelled");
    }

    resume() {
      this.ask({ ...this.payload, stop: false });
    }

    /** Send the latest request now, or once the line is free, or once it has stopped changing. */
    #sendSoon() {
      clearTimeout(this.timers.again);
      if (!this.flying) this.#send();
      else if (this.flying === 1 && this.hurried) this.#after("again", STILL, () => this.#send());
    }

    async #send() {
      clearTimeout(this.timers.again);
      const { seq, payload } = this;
      const abandon = Boolean(payload.stop) || (this.waiting && this.sent !== seq);
      this.sent = seq;
      this.flying += 1;
      let reply;
      try {
        reply = await post(this.name, { ...payload, watcher: `${visitor}:${this.name}`, abandon });
      } catch {
        const message = "The server is not answering. This page will carry on when it does.";
        reply = { ...NOTHING, state: "solving", message, pause: 1 };
      }
      this.flying -= 1;
      if (seq === this.sent) this.waiting = reply.state === "solving";
      // The server works on the next request while this reply is drawn.
      if (this.sent !== this.seq) this.#sendSoon();
      else if (seq === this.seq && this.waiting && !payload.stop) {
        if (reply.pause) this.#after("again", 1000 * reply.pause, () => this.#send());
        else this.#send();
      }
      const overtaken = seq < this.heard || (seq !== this.seq && reply.state === "error");
      this.heard = Math.max(this.heard, seq);
      if (!overtaken && !this.payload.stop && !payload.stop) await this.#show(reply, seq);
    }

    async #show(reply, seq) {
      const figures = Object.entries(reply.figures);
      lab.setProps(reply.props);
      if (this.message) this.message.textContent = reply.state === "error" ? reply.message : "";
      if (figures.length || reply.state === "ready") this.region?.classList.remove("failed");
      // A chart's room is known before it is drawn, so that the page does not shift under it.
      for (const [id, { layout }] of figures) {
        document.getElementById(id).style.height = `${layout.height}px`;
      }
      const later = figures.filter(([id]) => !inView(id));
      const plot = ([id, figure]) => lab.plots.show(document.getElementById(id), figure);
      figures.filter((entry) => !later.includes(entry)).forEach(plot);
      this.onReply(reply, seq === this.seq);
      if (reply.state === "solving") this.#showProgress(reply.message, reply.fraction);
      if (figures.length || reply.state === "ready") this.region?.classList.remove("stale");
      if (reply.state === "ready") this.#setState("solving", seq !== this.seq);
      // Charts out of sight wait until the others are painted, and give way to a newer request.
      await painted();
      if (reply.state === "ready") this.region?.dispatchEvent(new CustomEvent("painted", { detail: reply.data }));
      for (const entry of later) {
        if (seq !== this.seq) return;
        if (plot(entry)) await lab.nextTask();
      }
      await lab.plots.finish();
      if (seq !== this.seq || reply.state === "solving") return;
      this.#setState(reply.state);
      this.onSettled?.(reply.state);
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
      this.bar?.classList.toggle("cancelled", state === "cancelled");
      if (state === "cancelled") this.#showProgress("Cancelled.", null);
      if (!this.region) return;
      // What an idle or cancelled channel shows is out of date, so it stays dim.
      if (!behind) this.region.classList.toggle("stale", state === "idle" || state === "cancelled");
      // Figures stay hidden from a failure until new ones replace them.
      if (state === "error") this.region.classList.add("failed");
      this.region.dataset.state = state;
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

  /**
   * Call the channel's Dash callback. Going through Dash's renderer would cost more than the whole
   * round trip, and would hide a failed request from us.
   */
  async function post(name, value) {
    const response = await fetch(new URL("_dash-update-component", lab.root), {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      signal: AbortSignal.timeout(TIMEOUT),
      body: JSON.stringify({
        output: `reply-${name}.data`,
        outputs: { id: `reply-${name}`, property: "data" },
        inputs: [{ id: `ask-${name}`, property: "data", value }],
      }),
    });
    if (response.status > 500) throw new Error(response.statusText); // a proxy, with nothing behind it
    if (response.ok) return (await response.json()).response[`reply-${name}`].data;
    const { error } = await response.json().catch(() => ({})); // a proxy's refusal is not JSON
    const message = error ?? `The request was refused (HTTP ${response.status}). Reload the page.`;
    return { ...NOTHING, state: "error", message };
  }

  function inView(id) {
    const { top, bottom } = document.getElementById(id).getBoundingClientRect();
    return top < window.innerHeight - 40 && bottom >= 0;
  }

  async function painted() {
    if (!document.hidden) await new Promise(requestAnimationFrame);
    await lab.nextTask();
  }

  const turns = {};

  /** Ask once, in turn, and resolve with the final reply's data. Reject with its message. */
  lab.request = function (name, payload) {
    const ask = () =>
      new Promise((resolve, reject) => {
        const channel = channels[name] ?? new Channel(name);
        channel.onReply = (reply) => {
          if (reply.state === "ready") resolve(reply.data);
          if (reply.state === "error") reject(new Error(reply.message));
        };
        channel.cancel = () => {
          channel.stop();
          reject(new Error("It was cancelled."));
        };
        channel.ask(typeof payload === "function" ? payload() : payload);
      });
    return (turns[name] = (turns[name] ?? Promise.resolve()).then(ask, ask));
  };

  lab.Channel = Channel;
  lab.actions.cancel = ({ channel }) => channels[channel].cancel();
  lab.actions.resume = ({ channel }) => channels[channel].resume();
})(window.FrictionLab);
