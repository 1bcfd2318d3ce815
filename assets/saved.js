// Saved scenarios, kept in this browser in the format of a scenario file.
"use strict";

(function (lab) {
  const KEY = "frictionlab.scenarios";
  const COMPARING = "frictionlab.comparing";

  lab.saved = {
    text: () => localStorage.getItem(KEY),

    /** Have the server make a change. What is stored is replaced only by a whole, valid list. */
    async change(how) {
      let stored;
      const reply = await lab.request("saved", () => ({ stored: (stored = this.text()), ...how }));
      if (this.text() !== stored) return this.change(how); // another tab got there first
      if (Object.keys(how).length) localStorage.setItem(KEY, reply.stored);
      return reply;
    },

    /** The comparison that this tab is putting together. */
    get comparing() {
      try {
        return JSON.parse(sessionStorage.getItem(COMPARING)) ?? [];
      } catch {
        return [];
      }
    },
    set comparing(members) {
      sessionStorage.setItem(COMPARING, JSON.stringify(members));
    },
  };

  const suggestedName = () => document.querySelector('.chip[aria-pressed="true"]')?.textContent;

  lab.actions.openSave = function () {
    document.getElementById("save-name").value = suggestedName() ?? "";
    document.getElementById("save-dialog").showModal();
  };

  lab.actions.saveScenario = async function () {
    const name = document.getElementById("save-name").value;
    try {
      const { added } = await lab.saved.change({ add: { name, ...lab.scenario() } });
      document.getElementById("save-dialog").close();
      lab.toast(added.length ? `Saved as “${added[0]}”.` : "That scenario is already saved.");
    } catch (error) {
      lab.toast(`Nothing was saved. ${error.message}`);
    }
  };

  document.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.id === "save-name") lab.actions.saveScenario();
  });

  lab.actions.compare = function () {
    if (document.getElementById("results").classList.contains("failed")) {
      return lab.toast("This scenario has no result to compare.");
    }
    const members = lab.saved.comparing;
    const name = suggestedName() ?? `Scenario ${members.length + 1}`;
    lab.saved.comparing = [...members, { name, ...lab.scenario() }];
    location.href = new URL("compare", lab.root);
  };
})(window.FrictionLab);
