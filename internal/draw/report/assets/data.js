// What the pictures share: the lines, the axes, and the part of them that is in view.

// unpack reads the signed varints that report.go packs, five for each line.
function unpack(base64) {
  const bytes = atob(base64), lines = [];
  let at = 0, x1 = 0, y1 = 0;
  function next() {
    let value = 0;
    for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
      byte = bytes.charCodeAt(at++);
      value += (byte & 127) * scale;
    }
    return value % 2 ? -(value + 1) / 2 : value / 2;
  }
  while (at < bytes.length) {
    const x0 = x1 + next(), y0 = y1 + next(), width = next(), height = width + next(), style = next();
    x1 = x0 + width;
    y1 = style % 2 ? y0 - height : y0 + height;
    lines.push({ x0, y0, x1, y1, color: data.colors[style >> 1] });
  }
  return lines;
}

const number = (n) => n.toLocaleString("en");

// placeOn names a position of an axis as record:position, counted from 1.
function placeOn(axis, position) {
  const record = axis.records.findLast((r) => r.offset <= position) ?? axis.records[0];
  if (!record) return "nothing";
  const offset = Math.max(0, Math.min(record.length - 1, Math.floor(position - record.offset)));
  return `${record.name}:${number(record.turned ? record.length - offset : offset + 1)}`;
}

const view = {
  x: [data.x.from, data.x.to],
  y: [data.y.from, data.y.to],
  marked: null, // the box of the chosen event
  listeners: [],
  waiting: false,

  // show keeps each range on its axis, and redraws once for each frame.
  show(x, y) {
    const narrowest = 20;
    const fit = ([from, to], axis) => {
      const span = Math.min(Math.max(to - from, narrowest), axis.to - axis.from);
      const start = Math.max(axis.from, Math.min((from + to - span) / 2, axis.to - span));
      return [start, start + span];
    };
    [this.x, this.y] = [fit(x, data.x), fit(y, data.y)];
    if (this.waiting) return;
    this.waiting = true;
    requestAnimationFrame(() => {
      this.waiting = false;
      this.listeners.forEach((draw) => draw());
    });
  },

  // zoom keeps in place the point that lies at the given shares of the view.
  zoom(factor, shareX = 0.5, shareY = 0.5) {
    const around = ([from, to], share) => {
      const fixed = from + share * (to - from);
      return [fixed - (fixed - from) / factor, fixed + (to - fixed) / factor];
    };
    this.show(around(this.x, shareX), around(this.y, shareY));
  },

  pan(shareX, shareY) {
    const moved = ([from, to], share) => [from + share * (to - from), to + share * (to - from)];
    this.show(moved(this.x, shareX), moved(this.y, shareY));
  },

  reset() {
    this.marked = null;
    this.show([data.x.from, data.x.to], [data.y.from, data.y.to]);
  },
};

// contextOf clears a canvas at the screen's resolution, to be drawn on in CSS pixels.
function contextOf(canvas) {
  const context = canvas.getContext("2d");
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, { font: "12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", fillStyle: "#222" });
  return context;
}

// scaleOf maps a range of an axis to pixels.
const scaleOf = ([from, to], start, end) => (position) => start + ((position - from) / (to - from)) * (end - start);

addEventListener("resize", () => view.show(view.x, view.y));
view.reset();
