// The Compare page.
"use strict";

window.FrictionLab.pages.compare = function (page) {
  const lab = window.FrictionLab;
  const ruler = document.getElementById("chart-width");
  const message = document.getElementById("message-saved");
  const FULL = `A comparison holds up to ${page.most} scenarios. Remove one first.`;
  let members = location.search ? page.members : lab.saved.comparing;
  let accepted = null;
  let saved = [];
  let offered = false;

  /** A scenario is most likely to be compared with another of its model. */
  function offer(model) {
    offered = true;
    const index = page.presets.findIndex(([first]) => first.model === model);
    document.getElementById("preset").value = `${index}.${Math.min(members.length, page.presets[index].length - 1)}`;
  }

  const results = new lab.Channel(
    "compare",
    (reply, latest) => {
      if (!latest) return;
      if (reply.state === "error") lab.setProps({ summary: { children: reply.message } });
      // A refused name is taken back. An outage changes nothing.
      if (reply.data.setting && !reply.data.members && accepted) members = lab.saved.comparing = accepted;
      if (!reply.data.members) return;
      members = accepted = lab.saved.comparing = reply.data.members;
      if (members.length && !offered) offer(members[0].model);
      const address = new URL(`compare${reply.data.query && `?${reply.data.query}`}`, lab.root).href;
      if (address !== location.href) history[history.state ? "pushState" : "replaceState"](members, "", address);
      else history.replaceState(members, "");
    },
    "results",
  );

  function show(wanted) {
    if (wanted.length > page.most) lab.toast(FULL);
    members = wanted.slice(0, page.most);
    results.ask({ members, width: Math.max(ruler.clientWidth, 200) });
  }

  async function change(how) {
    try {
      const reply = await lab.saved.change(how);
      saved = reply.scenarios;
      lab.setProps(reply.props);
      message.textContent = "";
      return reply;
    } catch (error) {
      message.textContent = `${error.message} Your saved scenarios are unchanged.`;
      return null;
    }
  }

  Object.assign(lab.actions, {
    addPreset() {
      const [model, preset] = document.getElementById("preset").value.split(".");
      show([...members, page.presets[model][preset]]);
      document.getElementById("preset").value = `${model}.${(Number(preset) + 1) % page.presets[model].length}`;
    },
    addSaved: ({ index }) => show([...members, saved[index]]),
    removeMember: ({ index }) => show(members.filter((_, i) => i !== Number(index))),
    deleteSaved({ index }) {
      if (confirm(`Delete “${saved[index].name}”?`)) change({ remove: saved[index].name });
    },
    downloadSaved() {
      if (!lab.saved.text()) return lab.toast("There are no saved scenarios yet.");
      lab.download(new Blob([lab.saved.text()], { type: "application/json" }), "scenarios.json");
    },
  });
  lab.subject = () => ({ type: "comparison", members });

  document.addEventListener("change", async ({ target }) => {
    const renamed = Number(target.dataset.member ?? -1);
    if (renamed >= 0) show(members.map((one, i) => (i === renamed ? { ...one, name: target.value } : one)));
    if (target.id !== "saved-file" || !target.files.length) return;
    // The server refuses a file that is this large, so the rest need not be sent.
    const file = (await lab.dataUrl(target.files[0].slice(0, 2_000_001))).split(",")[1] ?? "";
    target.value = "";
    const reply = await change({ file });
    if (reply) lab.toast(`Added ${reply.added.length} from the file.`);
  });
  window.addEventListener("popstate", ({ state }) => state && show(state));
  window.addEventListener("storage", () => change({}));
  lab.onResize(ruler, () => show(members));
  show(members);
  change({});
};
