// Turns a figure into a picture file, with our font inside it.
"use strict";

(function (lab) {
  let fontFaces;

  /** A picture cannot fetch the page's fonts, so it carries its own. */
  async function embeddedFonts() {
    const faces = Object.entries({ Regular: 400, Semibold: "600 700" }).map(async ([name, weight]) => {
      const response = await fetch(new URL(`assets/fonts/SourceSans3-${name}.woff2`, lab.root));
      const source = await dataUrl(new Blob([await response.blob()], { type: "font/woff2" }));
      return `@font-face{font-family:"Source Sans 3";font-weight:${weight};src:url(${source})}`;
    });
    return (await Promise.all(faces)).join("");
  }

  function dataUrl(blob) {
    return new Promise((resolve) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result);
      reader.readAsDataURL(blob);
    });
  }

  async function svgText(figure) {
    const { width, height } = figure.layout;
    const options = { format: "svg", width, height, imageDataOnly: true };
    const plotly = await lab.plots.library(figure);
    return plotly.toImage({ ...figure, config: lab.plots.config }, options);
  }

  async function svg(figure) {
    fontFaces ??= await embeddedFonts();
    const text = (await svgText(figure)).replace(">", `><style>${fontFaces}text{text-rendering:geometricPrecision}</style>`);
    return new Blob([text], { type: "image/svg+xml" });
  }

  async function png(figure) {
    const image = new Image();
    image.src = await dataUrl(await svg(figure));
    await image.decode();
    const canvas = document.createElement("canvas");
    canvas.width = 2 * figure.layout.width;
    canvas.height = 2 * figure.layout.height;
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
  }

  lab.download = function (blob, name) {
    const link = Object.assign(document.createElement("a"), { download: name });
    link.href = URL.createObjectURL(blob);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  };

  lab.dataUrl = dataUrl;
  lab.pictures = { png, svg, svgText };
})(window.FrictionLab);
