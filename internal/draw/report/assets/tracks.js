// The picture of the tracks: the identity, and below it the genomes with the ribbons between them.
const identityTop = 8, identityBottom = 80, firstTop = 102;
const isNarrow = (width) => width < 640;
const footOf = (width) => 20 + legendRow * (isNarrow(width) ? 3 : width < 1100 ? 2 : 1);

function rowsFor(width, height) {
  const names = Math.max(...tracks.map(({ name }) => textWidth(name, 14)));
  const left = isNarrow(width) ? 36 : clamp(names + 14, 100, 190), length = width - 2 - left, longest = Math.max(...view.ranges.map(spanOf));
  const rows = tracks.map((track, i) => {
    // Beside a dot plot each track is one of its axes. Else all have one scale.
    const range = view.ranges[i], perPixel = (data.plot ? spanOf(range) : longest) / length, spare = (length - spanOf(range) / perPixel) / 2;
    const row = { track, range, perPixel, left: left + spare, right: left + length - spare, margin: left, isLast: i === links.length };
    return Object.assign(row, { at: scaleOf(range, row.left, row.right), parts: partsIn(track, range), arrows: arrowsIn(track, range, perPixel) });
  });
  const heights = rows.map(({ arrows }) => nameRow + tickRow + (arrows ? geneRow : 0));
  const link = Math.max(10, (height - firstTop - footOf(width) - heights.reduce((a, b) => a + b)) / links.length);
  rows.forEach((row, i) => {
    row.top = Math.round(i === 0 ? firstTop : rows[i - 1].bottom + link) + 0.5 * (i === 0);
    row.bottom = row.top + heights[i];
  });
  return rows;
}

// drawGenomeName returns the stretch beside the box that it takes from the names of records.
function drawGenomeName(pen, row, width, detail) {
  const { track, margin, top, bottom } = row;
  if (!isNarrow(width)) {
    pen.text(shorten(track.name, 14, margin - 12), margin - 10, (top + bottom) / 2 - 7, { size: 14, anchor: "end" });
    pen.text(detail, margin - 10, (top + bottom) / 2 + 9, { size: 10, anchor: "end", color: grey });
    return [];
  }
  const text = `${shorten(track.name, 11, width / 2.5)}, ${detail}`, y = row.isLast ? bottom + 10 : top - 10, length = textWidth(text, 11) + 4;
  pen.fill(boxPath(margin, y - 7, length, 14), white);
  pen.text(text, margin + 2, y, { size: 11, anchor: "start" });
  return [[0, margin + length]];
}

let trackRows = [];
const repaintTracks = picture(byId("tracks"), (pen, width, height) => {
  const rows = (trackRows = rowsFor(width, height)), keys = new Set();
  drawIdentity(pen, rows[0], identityTop, identityBottom);
  if (!isNarrow(width)) pen.text("identity", rows[0].margin - 10, (identityTop + identityBottom) / 2, { size: 13, anchor: "end" });
  links.forEach((link, i) => drawRibbons(pen, link, rows[i], rows[i + 1], keys));
  rows.forEach((row, i) => {
    drawBoxes(pen, row);
    const mark = view.marks[i]?.map((position) => row.at(clamp(position, ...row.range))), top = i === 0 ? identityTop : row.top;
    if (mark && mark[1] > row.left && mark[0] < row.right) pen.fill(boxPath(mark[0] - 1, top, mark[1] - mark[0] + 2, row.bottom - top), markColor);
    if (row.arrows) drawArrows(pen, row, keys);
    const unit = drawScale(pen, row), detail = unit ? `positions in ${unit}` : sizeText(residuesIn(row.parts));
    drawRecordNames(pen, row, width, drawGenomeName(pen, row, width, detail));
    if (row.parts.some(({ piece }) => piece.turned)) keys.add(data.turned);
  });
  const legend = [...data.kinds, data.turned, ...Object.values(geneKeys)].filter((key) => keys.has(key));
  if (byIdentity()) legend.unshift({ low: `identity: ${roundPercent(data.lowest)}`, text: "100%" });
  drawLegend(pen, legend, 0, width, height - footOf(width) + 28);
});

const rowNear = (y) => trackRows.reduce((best, row, i) => (Math.abs(row.top + row.bottom - 2 * y) < Math.abs(trackRows[best].top + trackRows[best].bottom - 2 * y) ? i : best), 0);
const positionIn = (row, x) => row.range[0] + (x - row.left) * row.perPixel;

function describeTracks(x, y) {
  const i = rowNear(y), row = trackRows[i], percent = (share) => `${(100 * share).toFixed(2)}% identity`;
  const above = y > row.bottom ? i : y < row.top ? i - 1 : -1;
  if (above >= 0 && above < links.length) {
    const r = runAt(trackRows[above], trackRows[above + 1], x, y);
    if (!r) return "";
    const what = [data.kinds[r.style].text, sizeText(r.x1 - r.x0), ...(r.columns ? [percent(r.identical / r.columns)] : [])].join(", ");
    return [what, rangeText(tracks[above], [r.x0, r.x1]), rangeText(tracks[above + 1], r.falls ? [r.y1, r.y0] : [r.y0, r.y1])].join("\n");
  }
  if (!row || x < row.left || x > row.right || y > row.bottom) return "";
  const position = positionIn(row, x), identity = row.identities?.[Math.floor(x - row.left)];
  const gene = y > row.top && row.arrows?.findLast((a) => a.from <= position && position < a.to)?.gene;
  const ofGene = gene ? [[gene.name, gene.status].filter(Boolean).join(": "), gene.product, gene.changes] : [];
  return [placeOn(row.track, position), identity >= 0 && percent(identity), ...ofGene].filter(Boolean).join("\n");
}

// The track nearest the pointer leads, and the others follow it.
let leader = 0;
const trackActions = {
  zoom(factor, x, y) {
    if (x !== undefined) leader = rowNear(y);
    const range = view.ranges[leader], row = trackRows[leader];
    const fixed = x === undefined ? undefined : range[0] + clamp((x - row.left) / (row.right - row.left), 0, 1) * spanOf(range);
    const next = zoomed(range, factor, fixed);
    if (factor < 1 && spanOf(next) >= tracks[leader].length) view.show(tracks.map(({ length }) => [0, length]));
    else view.lead(leader, next);
  },
  drag: (dx) => view.show(view.ranges.map((range, i) => moved(range, -dx * trackRows[i].perPixel))),
  step(right, down) {
    if (down) trackActions.zoom(down > 0 ? 0.5 : 2);
    else if (!view.isWhole()) view.lead(leader, moved(view.ranges[leader], (right * spanOf(view.ranges[leader])) / 5));
  },
  reset: () => view.reset(),
  point: describeTracks,
};
