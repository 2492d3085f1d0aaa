// The axes of the dot plot. F is its frame in pixels.
const nameSize = 10;

function drawPlotScale(pen, axis, parts, range, at, f, isY) {
  const length = isY ? f.bottom - f.top : f.right - f.left, perPixel = spanOf(range) / length, size = parts.length > 1 ? 10 : 11;
  const { ticks, unit: counted } = ticksOf(parts, perPixel, size, (text) => (isY ? size : textWidth(text, size)), false);
  const mark = ({ position, text }) => (isY ? `M${f.left} ${fine(at(position))}h${text ? -5 : -2.5}` : `M${fine(at(position))} ${f.bottom}v${text ? 5 : 2.5}`);
  pen.stroke(ticks.map(mark).join(""), ink, 0.8);
  for (const { position, text } of ticks.filter(({ text }) => text)) {
    if (isY) pen.text(text, f.left - 7, at(position), { size: Math.min(size, 45 / textWidth(text, 1)), anchor: "end" });
    else pen.text(text, at(position), f.bottom + 13, { size });
  }
  const unit = counted ? counted + (parts.length > 8 ? " within each record" : "") : `${sizeText(residuesIn(parts))} in all`;
  const title = `${shorten(axis.name, 13, length - textWidth(unit, 13) - 16)} (${unit})`;
  if (isY) pen.text(title, 7, (f.top + f.bottom) / 2, { size: 13, upwards: true });
  else pen.text(title, (f.left + f.right) / 2, f.bottom + 31, { size: 13 });
}

// drawPlotRecords draws the borders, the bars of turned records, and the names of the longest that don't collide.
function drawPlotRecords(pen, parts, at, f, isY) {
  const boxes = parts.map(({ piece, from, to }) => ({ piece, low: Math.min(at(from), at(to)), length: Math.abs(at(to) - at(from)) }));
  const border = (level) => (isY ? `M${f.left} ${fine(level)}H${f.right}` : `M${fine(level)} ${f.top}V${f.bottom}`);
  pen.stroke(boxes.filter((b) => b.length >= 4).map((b) => border(b.low) + border(b.low + b.length)).join(""), "#e2e2e2");
  pen.fill(boxes.filter((b) => b.piece.turned && b.length >= 0.5).map((b) => boxPath(f.right, b.low, 4, b.length)).join(""), "#444444");
  // The two pieces of a rotated circle have one name.
  const records = [];
  for (const box of boxes) {
    const last = records.at(-1);
    if (last?.piece.record === box.piece.record) [last.low, last.length] = [Math.min(last.low, box.low), last.length + box.length];
    else records.push({ ...box });
  }
  const named = records.filter((b) => b.length >= 2 || records.length <= 8).sort((a, b) => b.length - a.length), taken = [];
  const along = named.length === 1 || named.every((b) => textWidth(b.piece.name + " ↓", nameSize) < b.length);
  for (const { piece, low, length } of named) {
    const middle = low + length / 2, mark = piece.turned ? (along ? " (turned)" : " ↓") : "";
    if (taken.some((other) => Math.abs(other - middle) < nameSize)) continue;
    taken.push(middle);
    const room = along ? Math.max(length, 120) : (isY ? f.width - f.right : f.top) - 9, inset = along ? 12 : 7;
    const fitting = textWidth(piece.name + mark, nameSize) < room || !piece.turned ? mark : " ↓";
    const text = shorten(piece.name, nameSize, room - textWidth(fitting, nameSize)) + fitting;
    const style = { size: nameSize, color: grey, anchor: along ? "middle" : "start", upwards: along === isY };
    if (isY) pen.text(text, f.right + inset, middle, style);
    else pen.text(text, middle, f.top - inset + 3, style);
  }
}
