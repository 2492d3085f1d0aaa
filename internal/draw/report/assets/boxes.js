// A track's records as boxes, each with its name and its scale. A row is one track's place in the picture.
const nameRow = 18, geneRow = 24, tickRow = 18, tickSize = 10;

function drawBoxes(pen, { parts, at, top, bottom }) {
  let outlines = "", turned = "", slivers = "", drawn = -Infinity;
  for (const { piece, from, to } of parts) {
    const left = at(from), width = at(to) - left, inset = width > 12 && parts.length > 1 ? 1 : 0;
    if (width >= 3) {
      const box = boxPath(left + inset, top, width - 2 * inset, bottom - top);
      outlines += box;
      if (piece.turned) turned += box;
    } else if (left + width > drawn) {
      const start = Math.max(drawn, Math.floor(left));
      drawn = Math.ceil(left + width);
      slivers += boxPath(start, top, drawn - start, bottom - top);
    }
  }
  pen.fill(slivers, "#777777");
  pen.fill(turned, data.turned.color);
  pen.stroke(outlines, ink);
}

// drawScale returns the unit of its numbers, if it has any.
function drawScale(pen, { parts, at, bottom, perPixel }) {
  const { ticks, unit } = ticksOf(parts, perPixel, tickSize, (text) => textWidth(text, tickSize), true);
  pen.stroke(ticks.map(({ position, text }) => `M${fine(at(position))} ${bottom}v${text ? -4.5 : -2.5}`).join(""), ink, 0.8);
  for (const { position, text } of ticks) if (text) pen.text(text, at(position), bottom - 11, { size: tickSize, color: grey });
  return unit;
}

// drawRecordNames puts a name in its box if it fits. With few pieces in view the others stand beside theirs, as far as they don't collide.
function drawRecordNames(pen, { parts, at, top, bottom, isLast }, width, taken) {
  const few = parts.length <= 40, y = isLast ? bottom + 10 : top - 10;
  const longestFirst = parts.filter(({ from, to }) => few || at(to) - at(from) > 12).sort((a, b) => b.to - b.from - (a.to - a.from));
  for (const { piece, from, to } of longestFirst) {
    const mark = piece.turned ? " ←" : "", room = at(to) - at(from) - 5, x = at((from + to) / 2);
    const size = Math.min(13, Math.floor(room / textWidth(piece.name + mark, 1)));
    if (size >= 9) pen.text(piece.name + mark, x, top + nameRow / 2 + 1, { size });
    else if (room > 60) pen.text(shorten(piece.name, 11, room - textWidth(mark, 11)) + mark, x, top + nameRow / 2 + 1, { size: 11 });
    else if (few) {
      const name = shorten(piece.name, 10, 120) + mark, half = textWidth(name, 10) / 2 + 2, middle = clamp(x, half, width - half);
      if (taken.some(([left, right]) => left < middle + half && middle - half < right)) continue;
      taken.push([middle - half, middle + half]);
      pen.fill(boxPath(middle - half, y - 6, 2 * half, 12), white);
      pen.text(name, middle, y, { size: 10 });
      pen.stroke(`M${fine(x)} ${isLast ? bottom : top}v${isLast ? 4 : -4}`, ink, 0.8);
    }
  }
}
