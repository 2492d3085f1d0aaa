// Saving a picture as it is shown, by the buttons that are named after its canvas.
function offerToSave(canvas, draw) {
  const printScale = 3; // about 300 dpi at the size on the screen
  function download(blob, suffix) {
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: `${canvas.id}.${suffix}` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
  byId(`${canvas.id}-svg`).addEventListener("click", () => {
    const { clientWidth: width, clientHeight: height } = canvas, pen = svgPen(width, height);
    draw(pen, width, height);
    download(new Blob([new XMLSerializer().serializeToString(pen.root)], { type: "image/svg+xml" }), "svg");
  });
  byId(`${canvas.id}-png`).addEventListener("click", () => {
    const { clientWidth: width, clientHeight: height } = canvas, copy = document.createElement("canvas");
    draw(canvasPen(copy, width, height, printScale), width, height);
    copy.toBlob((blob) => download(blob, "png"));
  });
}
