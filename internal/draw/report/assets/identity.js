// The identity of the second genome with the first, along the first.
const identityFloors = [0.999, 0.995, 0.99, 0.98, 0.95, 0.9, 0.8, 0.7, 0.6, 0.5, 0];

// identitiesOf returns the identity around each pixel of a row, or NaN where nothing aligns.
function identitiesOf({ range: [from, to], perPixel }) {
  const pixels = Math.ceil((to - from) / perPixel), columns = new Float64Array(pixels + 1), identical = new Float64Array(pixels + 1);
  for (const l of links[0]) {
    if (l.x1 <= from || l.x0 >= to || l.columns === 0) continue;
    const start = (l.x0 - from) / perPixel, end = (l.x1 - from) / perPixel;
    for (let i = Math.max(0, Math.floor(start)); i < Math.min(end, pixels); i++) {
      const share = (Math.min(end, i + 1) - Math.max(start, i)) / (end - start || 1);
      columns[i + 1] += share * l.columns;
      identical[i + 1] += share * l.identical;
    }
  }
  const covered = columns.map((n) => n > 0);
  for (let i = 1; i <= pixels; i++) [columns[i], identical[i]] = [columns[i] + columns[i - 1], identical[i] + identical[i - 1]];
  // Fewer than 200 columns would show noise.
  const radius = Math.max(1, Math.round(100 / perPixel));
  return Array.from({ length: pixels }, (_, i) => {
    const low = Math.max(0, i - radius), high = Math.min(pixels, i + radius + 1);
    return covered[i + 1] ? (identical[high] - identical[low]) / (columns[high] - columns[low]) : NaN;
  });
}

function drawIdentity(pen, row, top, bottom) {
  const values = (row.identities = identitiesOf(row)), sorted = values.filter((v) => v >= 0).sort((a, b) => a - b);
  const floor = identityFloors.find((low) => low <= (sorted[Math.floor(sorted.length / 100)] ?? 0) + 1e-9);
  const y = (value) => fine(bottom - (Math.max(0, value - floor) / (1 - floor)) * (bottom - top));
  let line = "", area = "";
  for (let start = 0, end; start < values.length; start = end + 1) {
    for (end = start; values[end] >= 0; ) end++;
    if (end === start) continue;
    const points = values.slice(start, end).map((value, i) => `${fine(row.left + start + i + 0.5)} ${y(value)}`).join(" ");
    line += `M${points}h0`;
    area += `M${fine(row.left + start)} ${bottom}V${y(values[start])}L${points}H${fine(row.left + end)}V${bottom}z`;
  }
  pen.fill(area, "#d3dde6");
  pen.stroke([top, bottom].map((level) => `M${fine(row.left)} ${level}H${fine(row.right)}`).join(""), "#bbbbbb", 0.7);
  pen.stroke(line, "#33475b");
  for (const level of [1, floor]) pen.text(roundPercent(level), row.left - 4, y(level), { size: 10, anchor: "end", color: grey });
}
