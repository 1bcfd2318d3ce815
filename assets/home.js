// The home page: asks for each question's answer.
"use strict";

window.FrictionLab.pages.home = function () {
  const lab = window.FrictionLab;
  const card = document.querySelector(".questions article");
  const home = new lab.Channel("home");
  const refresh = () => home.ask({ width: Math.max(card.clientWidth, 200) });
  lab.onResize(card, refresh);
  refresh();
};
