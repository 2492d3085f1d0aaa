// Genes as arrows, once they are wide enough to see, and their names once those fit.
const geneKeys = {
  plain: { text: "gene", color: "#445566" },
  same: { text: "protein the same", color: "#b9c6d3", pale: true },
  changed: { text: "protein changed", color: "#445566" },
  unknown: { text: "gene partly unknown", color: white, outlined: true, pale: true },
  lost: { text: "gene disrupted or missing", color: "#e8613c" },
  gained: { text: "gene gained", color: "#009e73" },
  rna: { text: "RNA gene", color: "#d8c9a3", pale: true },
};
const keyOfStatus = { gained: "gained", "RNA gene": "rna", identical: "same", synonymous: "same", changed: "changed", unknown: "unknown", disrupted: "lost", missing: "lost" };
const keyOfFate = (fate) => geneKeys[keyOfStatus[fate?.status] ?? "plain"];

// arrowsIn returns the genes in a range, the longest first; or null if the track's average gene is too narrow.
function arrowsIn(track, [from, to], perPixel) {
  track.geneLength ??= residuesIn(track.arrows) / track.arrows.length;
  if (!(track.geneLength > 3 * perPixel)) return null;
  return track.arrows.filter((a) => a.to > from && a.from < to).sort((a, b) => b.to - b.from - (a.to - a.from));
}

function drawArrows(pen, { arrows, range, at, top }, keys) {
  const y = top + nameRow + geneRow / 2, half = 9, names = [];
  for (const a of arrows) {
    const [tail, tip] = [a.tail, a.tip].map((position) => at(clamp(position, ...range))), key = keyOfFate(a.gene.fate);
    const pointed = a.pointed && a.tip >= range[0] && a.tip <= range[1];
    const neck = pointed ? tip - Math.sign(tip - tail) * Math.min(7, Math.abs(tip - tail)) : tip;
    const path = `M${fine(tail)} ${y - half}H${fine(neck)}L${fine(tip)} ${y}L${fine(neck)} ${y + half}H${fine(tail)}z`;
    pen.stroke(path, key.outlined ? grey : white, 1.4);
    pen.fill(path, key.color);
    if (a.gene.fate) keys.add(key);
    const end = (neck + tip) / 2, size = Math.min(12, Math.floor((Math.abs(end - tail) - 2) / textWidth(a.gene.name, 1)));
    if (size >= 8) names.unshift({ text: a.gene.name, x: (tail + end) / 2, size, half: textWidth(a.gene.name, size) / 2, color: key.pale ? ink : white });
  }
  // The shortest gene lies on top, so its name comes first.
  const written = [];
  for (const name of names) {
    if (written.some((other) => Math.abs(other.x - name.x) < other.half + name.half)) continue;
    written.push(name);
    pen.text(name.text, name.x, y, name);
  }
}
