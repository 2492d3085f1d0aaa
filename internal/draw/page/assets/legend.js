// Legends, as in the static figures. A key is { text, color, outlined }, or { low, text } for the ramp.
const rampColor = (share) => data.ramp[Math.round(clamp(share, 0, 1) * (data.ramp.length - 1))];
const roundPercent = (share) => `${Math.round(share * 1e6) / 1e4}%`;
const legendRow = 18;

// drawLegend centres the keys between two sides, in as many rows from y down as they need.
function drawLegend(pen, keys, left, right, y) {
  const size = 12, gap = 5, spacing = 16, swatch = 16, ramp = 96;
  const widthOf = (key) => textWidth((key.low ?? "") + key.text, size) + gap + (key.low ? ramp + gap : swatch) + spacing;
  const total = (row) => row.reduce((sum, key) => sum + widthOf(key), -spacing);
  const rows = [[]];
  for (const key of keys) {
    if (rows.at(-1).length > 0 && total([...rows.at(-1), key]) > right - left) rows.push([]);
    rows.at(-1).push(key);
  }
  rows.forEach((row, i) => {
    let x = (left + right - total(row)) / 2;
    const middle = y + i * legendRow;
    for (const key of row) {
      const end = x + widthOf(key) - spacing;
      if (key.low) {
        pen.text(key.low, x, middle, { size, anchor: "start" });
        const start = x + textWidth(key.low, size) + gap, step = ramp / data.ramp.length;
        data.ramp.forEach((color, n) => pen.fill(boxPath(start + n * step, middle - 4, ramp - n * step, 8), color));
      } else {
        pen.fill(boxPath(x, middle - 4, swatch, 8), key.color);
        if (key.outlined) pen.stroke(boxPath(x, middle - 4, swatch, 8), grey, 0.7);
      }
      pen.text(key.text, end, middle, { size, anchor: "end" });
      x = end + spacing;
    }
  });
}
