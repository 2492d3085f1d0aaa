// Ticks that count within each record, by the rules of plot/scale.go.
const nextRound = (round) => (String(round)[0] === "2" ? round * 2.5 : round * 2);

function unitOf(thousands) {
  if (data.unit === "aa") return ["", "thousand ", "million ", "billion "][thousands] + data.unit;
  return data.unit === "b" && thousands === 0 ? "bp" : ["", "k", "M", "G"][thousands] + data.unit;
}

function sizeText(residues) {
  let thousands = 0;
  for (; residues >= 999.5 && thousands < 3; residues /= 1000) thousands++;
  return `${Number(residues.toPrecision(3))} ${unitOf(thousands)}`;
}

function tickText(position, { step, thousands }) {
  const decimals = Math.max(0, 3 * thousands - (String(step).length - 1));
  return (position / 1000 ** thousands).toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

// partsIn returns the pieces that are in a range, each with the part of its record that is.
const partsIn = (axis, range) =>
  piecesIn(axis, range).map((piece) => {
    const from = Math.max(piece.from, range[0]), to = Math.min(piece.to, range[1]), ends = [inRecord(piece, from), inRecord(piece, to)];
    return { piece, from, to, low: Math.min(...ends), high: Math.max(...ends) };
  });

// numberingFor chooses the step and the unit. Extent gives the pixels that a number takes along the axis.
function numberingFor(parts, perPixel, size, extent) {
  const longest = parts.reduce((most, p) => Math.max(most, p.to - p.from), 1), highest = parts.reduce((most, p) => Math.max(most, p.high), 1);
  for (let step = 1; ; step = nextRound(step)) {
    const n = { step, thousands: 0 };
    for (let next = 1000; n.thousands < 3 && step * 100 >= next && highest >= (n.thousands ? next : 2 * next); next *= 1000) n.thousands++;
    const roomy = step / perPixel >= extent(tickText(highest, n)) + 0.8 * size;
    if ((roomy && step * 12 >= longest) || 5 * nextRound(step) > 2 * longest) return n;
  }
}

// ticksOf returns ticks as { position, text }, and the unit if any has a number. Inside keeps the numbers within the ends of a lone one too.
function ticksOf(parts, perPixel, size, extent, inside) {
  const n = numberingFor(parts, perPixel, size, extent);
  let minor = n.step / (n.step % 5 || String(n.step)[0] === "2" ? 2 : 5), free = -Infinity;
  if (minor < 1 || minor / perPixel < 0.35 * size) minor = n.step;
  const lone = parts.length === 1 && !inside, ticks = [];
  for (const { piece, low, high } of parts) {
    const first = Math.ceil(low / minor), last = Math.floor(high / minor);
    for (let i = first; i <= last && (lone || (high - low) / perPixel > size); i++) {
      const place = (piece.turned ? first + last - i : i) * minor, tick = { position: onAxis(piece, place) };
      ticks.push(tick);
      if (place % n.step) continue;
      const text = tickText(place, n), at = tick.position / perPixel, half = extent(text) / 2;
      if (at - half < free || (!lone && Math.min(place - low, high - place) / perPixel < half + size / 6)) continue;
      [tick.text, free] = [text, at + half + size / 3];
    }
  }
  return { ticks, unit: ticks.some(({ text }) => text) ? unitOf(n.thousands) : "" };
}

const residuesIn = (parts) => parts.reduce((sum, part) => sum + part.to - part.from, 0);
