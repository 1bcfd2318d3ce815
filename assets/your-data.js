// The Your data page. A file stays in this browser, and is sent again whenever a choice changes.
"use strict";

window.FrictionLab.pages.yourData = function (page) {
  const lab = window.FrictionLab;
  let fresh = false; // a new file's answer is scrolled to, since it can be below the screen
  const measured = new lab.Channel("measured", reveal);
  const ruler = document.getElementById("chart-width");
  let upload = null; // {kind, files, options}
  let measurement = null;
  let latest = 0;

  const draw = () => measurement && measured.ask({ measurement, width: Math.max(ruler.clientWidth, 200) });

  async function send() {
    const { kind, files, options } = upload;
    const number = ++latest;
    measurement = null;
    measured.stop("solving");
    const header = JSON.stringify({ files: files.map((file) => [file.name, file.size]), options });
    let answer;
    try {
      if (files.reduce((bytes, file) => bytes + file.size, 0) > page.mostBytes) {
        answer = { error: `The file is larger than ${page.mostBytes / 1e6} MB, which is the limit.` };
      } else {
        const body = new Blob([header, "\n", ...files]);
        answer = await (await fetch(new URL(`measure/${kind}`, lab.root), { method: "POST", body })).json();
      }
    } catch {
      answer = { error: "The file could not be sent. If it has changed on disk, choose it again." };
    }
    if (number !== latest) return;
    lab.setProps(answer.props ?? { question: { children: [] }, choices: { children: [] } });
    measured.message.textContent = answer.error ?? "";
    measurement = answer.measurement;
    if (!answer.error) return draw();
    measured.stop("error");
    reveal();
  }

  function reveal() {
    if (fresh && measured.region.getBoundingClientRect().top > innerHeight / 2) measured.region.scrollIntoView();
    fresh = false;
  }

  function start(kind, files) {
    upload = { kind, files, options: {} };
    for (const id of ["question", "choices"]) lab.touched(id);
    fresh = true;
    send();
  }

  lab.actions.example = async function ({ kind }) {
    const response = await fetch(new URL(`measure/${kind}/example.csv`, lab.root));
    start(kind, [new File([await response.blob()], `generated-${kind}.csv`)]);
  };

  document.addEventListener("change", ({ target }) => {
    if (target.type === "file" && target.files.length) start(target.dataset.kind, [...target.files]);
    if (!target.dataset.option) return;
    upload.options[target.dataset.option] = target.value.trim();
    send();
  });
  // Choosing the same file again must count as a change: it may have been corrected since.
  document.addEventListener("click", ({ target }) => target.type === "file" && (target.value = ""));
  lab.onResize(ruler, draw);
};
