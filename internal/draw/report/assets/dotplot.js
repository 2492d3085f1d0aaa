// The dot plot. It is drawn anew from the lines for each view, so zooming brings out finer detail.
{
  const canvas = document.getElementById("dotplot");
  const main = unpack(data.main), faint = unpack(data.faint);
  const frame = () => ({ left: 46, top: 20, right: canvas.clientWidth - 20, bottom: canvas.clientHeight - 46 });

  function drawLines(context, lines, atX, atY, color) {
    const [left, right] = view.x, [low, high] = view.y, paths = new Map(), dots = new Set();
    let visible = 0;
    for (const l of lines) {
      if (l.x1 < left || l.x0 > right || Math.max(l.y0, l.y1) < low || Math.min(l.y0, l.y1) > high) continue;
      // A line far longer than the view is cut to it, or the browser would lose its precision.
      const slope = (l.y1 - l.y0) / (l.x1 - l.x0 || 1), from = Math.max(l.x0, left), to = Math.min(l.x1, right);
      const x0 = atX(from), y0 = atY(l.y0 + slope * (from - l.x0)), x1 = atX(to), y1 = atY(l.y1 - slope * (l.x1 - to));
      visible++;
      const pixel = Math.round(x0) * 8192 + Math.round(y0), isDot = x1 - x0 < 1 && Math.abs(y1 - y0) < 1;
      const alone = isDot && !dots.has(pixel);
      if (isDot && !alone && dots.has(-pixel)) continue;
      if (isDot) dots.add(alone ? pixel : -pixel);
      // A dot that is alone in its pixel is mostly chance, and is drawn lighter.
      const style = (color ?? l.color) + (alone ? "60" : "ff");
      if (!paths.has(style)) paths.set(style, new Path2D());
      paths.get(style).moveTo(x0, y0);
      paths.get(style).lineTo(x1 + 0.01, y1);
    }
    for (const [style, path] of paths) {
      context.strokeStyle = style;
      context.stroke(path);
    }
    return visible;
  }

  // drawAxis draws along x, from 0 to length, with the plot above; the y axis is drawn turned.
  function drawAxis(context, axis, range, length, depth, side) {
    const at = scaleOf(range, 0, length), rough = ((range[1] - range[0]) * 110) / length;
    const power = 10 ** Math.max(0, Math.floor(Math.log10(rough)));
    const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough);
    const [scale, prefix] = [[1e6, "M"], [1e3, "k"], [1, ""]].find(([size]) => step * 10 >= size && range[1] >= size);
    for (let position = Math.ceil(range[0] / step) * step; position <= range[1]; position += step) {
      context.fillRect(at(position) - 0.5, 0, 1, side * 5);
      context.fillText(number(position / scale), at(position), side * 14);
    }
    const unit = prefix === "" && data.unit === "b" ? "bp" : prefix + data.unit;
    context.fillText(`${axis.name} (${unit})`, length / 2, side * 34, length);
    for (const record of axis.records) {
      const start = Math.max(0, at(record.offset)), end = Math.min(length, at(record.offset + record.length));
      if (end - start < 4) continue;
      context.fillStyle = "#e2e2e2";
      for (const border of [start, end]) context.fillRect(border - 0.5, 0, 1, -side * depth);
      const label = record.name + (record.turned ? " (turned)" : "");
      context.fillStyle = "#666";
      if (context.measureText(label).width + 6 < end - start) context.fillText(label, (start + end) / 2, -side * (depth + 10));
    }
  }

  function draw() {
    const context = contextOf(canvas), f = frame(), width = f.right - f.left, height = f.bottom - f.top;
    const atX = scaleOf(view.x, f.left, f.right), atY = scaleOf(view.y, f.bottom, f.top);
    for (const [axis, range, length, depth, side] of [[data.x, view.x, width, height, 1], [data.y, view.y, height, width, -1]]) {
      context.save();
      context.translate(f.left, f.bottom);
      if (side < 0) context.rotate(-Math.PI / 2);
      drawAxis(context, axis, range, length, depth, side);
      context.restore();
    }
    context.strokeRect(f.left, f.top, width, height);
    context.rect(f.left, f.top, width, height);
    context.clip();
    if (view.marked) {
      const [x0, y0, x1, y1] = view.marked;
      context.fillStyle = "#f0e44240";
      context.fillRect(atX(x0) - 1, f.top, atX(x1) - atX(x0) + 2, height);
      context.fillRect(f.left, atY(y1) - 1, width, atY(y0) - atY(y1) + 2);
    }
    Object.assign(context, { lineCap: "round", lineWidth: 1.2, fillStyle: "#666" });
    drawLines(context, faint, atX, atY, "#c4c4c4");
    context.lineWidth = 2;
    const visible = drawLines(context, main, atX, atY);
    if (visible === 0) context.fillText(main.length ? "Nothing in this region" : data.ifEmpty, f.left + width / 2, f.top + height / 2);
    const shown = (axis, [from, to]) => `${placeOn(axis, from)} to ${placeOn(axis, to - 1)}`;
    document.getElementById("showing").value = `${shown(data.x, view.x)}; ${shown(data.y, view.y)}`;
  }
  view.listeners.push(draw);

  function sharesOf(event) {
    const f = frame();
    return [(event.offsetX - f.left) / (f.right - f.left), (f.bottom - event.offsetY) / (f.bottom - f.top)];
  }

  let grabbed = null;
  canvas.addEventListener("pointerdown", (event) => {
    grabbed = sharesOf(event);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("lostpointercapture", () => (grabbed = null));
  canvas.addEventListener("pointermove", (event) => {
    const [x, y] = sharesOf(event), at = ([from, to], share) => from + share * (to - from);
    if (grabbed) {
      view.pan(grabbed[0] - x, grabbed[1] - y);
      grabbed = [x, y];
    }
    const inside = Math.min(x, y) >= 0 && Math.max(x, y) <= 1;
    document.getElementById("pointer").value = inside ? `${placeOn(data.x, at(view.x, x))}; ${placeOn(data.y, at(view.y, y))}` : "outside the plot";
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    view.zoom(Math.exp(-Math.max(-300, Math.min(300, pixels)) / 300), ...sharesOf(event));
  }, { passive: false });
  canvas.addEventListener("dblclick", (event) => view.zoom(2, ...sharesOf(event)));

  const zoomIn = () => view.zoom(2), zoomOut = () => view.zoom(0.5), reset = () => view.reset();
  const keys = {
    "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: reset,
    ArrowLeft: () => view.pan(-0.2, 0), ArrowRight: () => view.pan(0.2, 0),
    ArrowUp: () => view.pan(0, 0.2), ArrowDown: () => view.pan(0, -0.2),
  };
  canvas.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  for (const [id, action] of Object.entries({ "zoom-in": zoomIn, "zoom-out": zoomOut, reset })) {
    document.getElementById(id).addEventListener("click", action);
  }
}
