// The Methods page: its text arrives after the browser has looked for the link's anchor.
"use strict";

window.FrictionLab.pages.methods = function () {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  const follow = new ResizeObserver(() => target.scrollIntoView());
  follow.observe(document.getElementById("content"));
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    window.addEventListener(type, () => follow.disconnect(), { once: true });
  }
};
