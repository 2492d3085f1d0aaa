// Lines between two axes: x0 to x1 rises along the first, and y0 and y1 are the partners of those ends.
function linesOf(list, width, more) {
  return rowsOf(list, width, (row, before = { x0: 0, x1: 0, y0: 0, y1: 0 }) => {
    const [style, step, rise, length, extra] = row, falls = style % 2 === 1;
    const x0 = falls ? before.x0 + step - length : before.x1 + step, low = Math.max(before.y0, before.y1) + rise, high = low + length + extra;
    const line = { x0, x1: x0 + length, y0: falls ? high : low, y1: falls ? low : high, falls, style: style >> 1 };
    more?.(line, row);
    return line;
  });
}

// links has the ribbons below each track but the last, in its order. Their style is their kind.
const links = data.links.map((list) =>
  linesOf(list, 7, (line, [, , , length, , spare, different]) => {
    line.columns = length + spare;
    line.identical = line.columns - different;
  }).sort((a, b) => a.x0 - b.x0));

// shiftTo returns how far from a range of one track most of what aligns with it lies on the next, below or above; or null.
function shiftTo(link, [from, to], downwards) {
  const votes = [];
  let total = 0;
  for (const l of link) {
    const [a0, a1, b0, b1] = downwards ? [l.x0, l.x1, l.y0, l.y1] : [l.y0, l.y1, l.x0, l.x1];
    const start = Math.max(from, Math.min(a0, a1)), end = Math.min(to, Math.max(a0, a1)), middle = (start + end) / 2;
    if (end <= start || l.columns === 0) continue;
    votes.push({ shift: b0 + ((middle - a0) / (a1 - a0)) * (b1 - b0) - middle, weight: end - start });
    total += end - start;
  }
  let passed = 0;
  return votes.sort((a, b) => a.shift - b.shift).find(({ weight }) => 2 * (passed += weight) >= total)?.shift ?? null;
}

// nearestShift is shiftTo that looks further afield where nothing aligns, as within a deletion.
function nearestShift(link, [from, to], downwards, length) {
  for (let margin = 0; ; margin = 4 * margin + (to - from)) {
    const shift = shiftTo(link, [from - margin, to + margin], downwards);
    if (shift !== null || margin > length) return shift;
  }
}
