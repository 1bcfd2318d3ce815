// Exports. Each page says what there is to export, in `FrictionLab.subject(chart)`.
"use strict";

(function (lab) {
  const element = (id) => document.getElementById(id);
  let chosenChart;
  let openings = 0;

  async function ask(subject, more) {
    // Nothing outside an open dialog can be pressed, so the bar and its Cancel go inside.
    const bar = element("progress-export").parentElement;
    (document.querySelector("dialog[open]") ?? element("dialogs")).append(bar);
    return lab.request("export", { subject, site: lab.root.href, ...more });
  }

  function saveFile({ name, content, warning }) {
    lab.download(new Blob([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))]), name);
    lab.toast(warning || `Saved ${name}.`);
  }

  const explaining = (action) => async (data) => {
    try {
      await action(data);
    } catch (error) {
      lab.toast(`Nothing was exported. ${error.message}`);
    }
  };

  lab.actions.saveReport = explaining(async ({ format }) => {
    const subject = structuredClone(lab.subject());
    const request = { format, title: element("export-title").value, note: element("export-note").value };
    lab.toast("Preparing…");
    let reply = await ask(subject, request);
    if (reply.draw) {
      const svgs = {};
      for (const [name, figure] of Object.entries(reply.draw)) {
        svgs[name] = await lab.pictures.svgText(figure);
      }
      reply = await ask(subject, { ...request, svgs });
    }
    saveFile(reply);
  });

  lab.actions.saveChart = explaining(async ({ chart = chosenChart, format = "png" }) => {
    const { chart: name = chart, ...subject } = lab.subject(chart);
    const reply = ask(subject, { chart: name, format, size: element("chart-size").value });
    if (format === "csv") return saveFile(await reply);
    const picture = reply.then(({ figure }) => lab.pictures[format === "svg" ? "svg" : "png"](figure));
    if (format !== "copy") return lab.download(await picture, `${(await reply).stem}.${format}`);
    if (!navigator.clipboard?.write) throw new Error("Copying needs HTTPS. Save a PNG instead.");
    // Some browsers allow this only during the click, so the picture is promised, not awaited.
    await navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]);
    lab.toast("The picture is copied.");
  });

  lab.actions.openChartExport = function ({ chart }) {
    chosenChart = chart;
    element("chart-dialog").showModal();
  };

  lab.actions.openExport = explaining(async () => {
    lab.beforeExport?.(element("export-explored"));
    const codes = ["link", "python", "command"].map((kind) => [kind, element(`reproduce-${kind}`)]);
    for (const [, code] of codes) code.textContent = "";
    element("export-dialog").showModal();
    const opening = ++openings;
    const reply = await ask({ ...lab.subject(), include: [] }, { format: "reproduce" });
    if (opening === openings) for (const [kind, code] of codes) code.textContent = reply[kind];
  });

  lab.actions.copyCode = ({ code }) => lab.copyText(element(code).textContent, "Copied.");
})(window.FrictionLab);
