// Pictures are drawn with a pen, so that one drawing serves the screen, a PNG and an SVG.
const ink = "#222222", grey = "#666666", white = "#ffffff", typeface = "Helvetica, Arial, sans-serif";

const measurer = document.createElement("canvas").getContext("2d");
measurer.font = `100px ${typeface}`;
const textWidth = (text, size) => (measurer.measureText(text).width * size) / 100;

// shorten cuts the middle out of text, where names differ least, until it fits a width.
function shorten(text, size, width) {
  if (textWidth(text, size) <= width) return text;
  const letters = [...text];
  for (let keep = Math.min(letters.length - 1, Math.floor((4 * width) / size)); keep > 0; keep--) {
    const short = [...letters.slice(0, (keep + 1) >> 1), "…", ...letters.slice(letters.length - (keep >> 1))].join("");
    if (textWidth(short, size) <= width) return short;
  }
  return "…";
}

const fine = (value) => Math.round(value * 100) / 100;
const boxPath = (x, y, width, height) => `M${fine(x)} ${fine(y)}h${fine(width)}v${fine(height)}h${-fine(width)}z`;

// A pen takes shapes as SVG paths, and colours as #rrggbb or #rrggbbaa.
function canvasPen(canvas, width, height, scale) {
  const context = canvas.getContext("2d");
  [canvas.width, canvas.height] = [Math.round(width * scale), Math.round(height * scale)];
  context.scale(scale, scale);
  Object.assign(context, { lineCap: "round", lineJoin: "round", fillStyle: white });
  context.fillRect(0, 0, width, height);
  return {
    fill(path, color) {
      context.fillStyle = color;
      context.fill(new Path2D(path));
    },
    stroke(path, color, lineWidth = 1) {
      Object.assign(context, { strokeStyle: color, lineWidth }).stroke(new Path2D(path));
    },
    text(text, x, y, { size = 12, anchor = "middle", color = ink, upwards = false } = {}) {
      context.save();
      context.translate(x, y);
      if (upwards) context.rotate(-Math.PI / 2);
      Object.assign(context, { font: `${size}px ${typeface}`, textAlign: anchor === "middle" ? "center" : anchor, fillStyle: color });
      context.fillText(text, 0, 0.36 * size);
      context.restore();
    },
    within(path, draw) {
      context.save();
      context.clip(new Path2D(path));
      draw();
      context.restore();
    },
  };
}

function svgPen(width, height) {
  let parent, clips = 0;
  function add(name, attributes) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
    return parent?.appendChild(element) ?? element;
  }
  const paint = (kind, color) => ({ [kind]: color.slice(0, 7), [kind + "-opacity"]: fine(parseInt(color.slice(7) || "ff", 16) / 255) });
  const root = (parent = add("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": typeface }));
  add("rect", { width, height, fill: white });
  return {
    root,
    fill: (d, color) => add("path", { d, ...paint("fill", color) }),
    stroke: (d, color, lineWidth = 1) => add("path", { d, fill: "none", ...paint("stroke", color), "stroke-width": lineWidth, "stroke-linecap": "round" }),
    text(text, x, y, { size = 12, anchor = "middle", color = ink, upwards = false } = {}) {
      const transform = `translate(${fine(x)} ${fine(y)})${upwards ? " rotate(-90)" : ""}`;
      // XML cannot hold control characters.
      add("text", { transform, y: fine(0.36 * size), "font-size": fine(size), "text-anchor": anchor, fill: color }).textContent = text.replace(/[\p{Cc}\ufffe\uffff]/gu, "\ufffd");
    },
    within(d, draw) {
      const outer = parent;
      add("clipPath", { id: `c${++clips}` }).appendChild(add("path", { d }));
      parent = add("g", { "clip-path": `url(#c${clips})` });
      draw();
      parent = outer;
    },
  };
}

// A picture is a canvas and the function that draws it. Repaint draws it anew for the next frame, once however often it is called.
function picture(canvas, draw) {
  let waiting = false;
  function repaint() {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      const { clientWidth: width, clientHeight: height } = canvas;
      draw(canvasPen(canvas, width, height, devicePixelRatio), width, height);
    });
  }
  addEventListener("resize", repaint);
  offerToSave(canvas, draw);
  return repaint;
}

// sizePicture gives the main picture the size that the command asked for, as far as the window is wide enough.
function sizePicture(canvas) {
  const { width, height } = data.size;
  if (width) {
    Object.assign(canvas.style, { width: `${width}px`, maxWidth: "100%" });
    document.body.style.maxWidth = `max(110rem, ${width}px + 2rem)`;
  }
  if (height) Object.assign(canvas.style, width ? { height: "auto", aspectRatio: `${width} / ${height}` } : { height: `${height}px` });
}
