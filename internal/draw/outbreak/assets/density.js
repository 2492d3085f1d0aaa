// The core SNPs along the reference, those of the chosen pair, and what is not core.
const density = byId("density"), densityMargin = { left: 96, right: 12 };
const causeKeys = {
  repeat: { text: "repeat", color: "#e69f00" },
  missing: { text: "missing in too many genomes", color: "#8a949e" },
  mask: { text: "masked", color: "#7b5bb5" },
};
const masked = rowsOf(data.masked, 3, ([skip, length, cause], before) => {
  const start = (before?.end ?? 0) + skip;
  return { start, end: start + length, cause };
});

// binsFor counts the SNPs, and the columns lost to each cause, in windows of a round length and a few pixels.
function binsFor(width) {
  const length = roundBelow((refLength * 6) / width), count = Math.ceil(refLength / length);
  const snps = new Uint32Array(count), lost = data.causes.map(() => new Uint32Array(count));
  for (const column of columns) snps[Math.floor(column / length)]++;
  for (const { start, end, cause } of masked) {
    for (let bin = Math.floor(start / length); bin * length < end; bin++) lost[cause][bin] += Math.min(end, (bin + 1) * length) - Math.max(start, bin * length);
  }
  return { width, length, snps, lost };
}
let bins;

chosen.watchers.push(picture(density, (pen, width) => {
  const { left, right } = densityMargin, inner = width - left - right, xOf = (column) => left + (Math.min(column, refLength) / refLength) * inner;
  if (bins?.width !== inner) bins = binsFor(inner);
  const bars = (heights, bottom) => Array.from(heights, (height, bin) => {
    const x = xOf(bin * bins.length);
    return height > 0 ? boxPath(x, bottom(bin) - height, xOf((bin + 1) * bins.length) - x, height) : "";
  }).join("");
  const label = (text, y) => pen.text(text, left - 8, y, { size: 11, anchor: "end", color: grey });
  const most = bins.snps.reduce((a, b) => Math.max(a, b), 1);
  pen.fill(bars(Array.from(bins.snps, (n) => n && Math.max(1, (64 * n) / most)), () => 72), "#3b528b");
  label(number(most), 10);
  label("all SNPs in", 34);
  label(plural(bins.length, "base"), 48);
  pen.stroke([...new Set(chosen.snps.map(({ site }) => Math.round(2 * xOf(columns[site])) / 2))].map((x) => `M${x} 80v12`).join(""), "#d1461f");
  label("this pair", 86);
  const stacked = new Float64Array(bins.snps.length);
  data.causes.forEach((cause, n) => {
    const heights = Array.from(bins.lost[n], (lost) => (18 * lost) / bins.length);
    pen.fill(bars(heights, (bin) => 118 - stacked[bin]), causeKeys[cause].color);
    heights.forEach((height, bin) => (stacked[bin] += height));
  });
  label("not core", 109);
  pen.stroke(`M${left} 72H${left + inner}M${left} 118H${left + inner}`, grey, 0.6);
  drawPositions(pen, xOf, inner);
  drawLegend(pen, data.causes.filter((_, n) => masked.some((m) => m.cause === n)).map((cause) => causeKeys[cause]), 0, width, 156);
}));

// drawPositions marks round positions on a reference of one record, and otherwise the records.
function drawPositions(pen, xOf, width) {
  if (data.records.length === 1) {
    for (let at = 0, step = roundBelow((refLength * 220) / width); xOf(at) < xOf(refLength) - 20; at += step) {
      pen.stroke(`M${fine(xOf(at))} 118v4`, grey);
      pen.text(number(at), xOf(at), 131, { size: 11 });
    }
    return;
  }
  for (const { name, start, length } of data.records) {
    const room = xOf(start + length) - xOf(start);
    if (room > 3) pen.stroke(`M${fine(xOf(start))} 6V124`, "#aab2ba", 0.6);
    if (room > 30) pen.text(shorten(name, 11, room - 4), xOf(start + length / 2), 131, { size: 11 });
  }
}

density.addEventListener("pointermove", ({ offsetX }) => {
  const bin = Math.floor((((offsetX - densityMargin.left) / bins.width) * refLength) / bins.length);
  density.title = bin in bins.snps ? `${plural(bins.snps[bin], "SNP")} from ${placeOf(bin * bins.length)} on` : "";
});
