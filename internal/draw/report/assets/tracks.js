// The picture of the tracks: the identity, and below it the genomes with the ribbons between them.
const identityTop = 8, identityBottom = 80, firstTop = data.variants ? 114 : 102, variantTop = 84;
const shownRanges = () => tracks.map((_, i) => pairs.shown(i));
const isNarrow = (width) => width < 640;
const footOf = (width) => 20 + legendRow * (isNarrow(width) ? 4 : width < 1100 || data.fates ? 2 : 1);

function rowsFor(width, height) {
  const names = Math.max(...tracks.map(({ name }) => textWidth(name, 14)));
  const left = isNarrow(width) ? 36 : clamp(names + 14, 100, 190), length = width - 2 - left, longest = Math.max(...shownRanges().map(spanOf));
  const rows = tracks.map((track, i) => {
    // Beside a dot plot each track is one of its axes. Else all have one scale.
    const range = pairs.shown(i), perPixel = (data.plot ? spanOf(range) : longest) / length, spare = (length - spanOf(range) / perPixel) / 2;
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
  drawVariants(pen, rows[0], variantTop, keys);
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
  const legend = [...data.kinds, data.turned, ...Object.values(geneKeys), ...impactKeys].filter((key) => keys.has(key));
  if (byIdentity()) legend.unshift({ low: `identity: ${roundPercent(data.lowest)}`, text: "100%" });
  drawLegend(pen, legend, 0, width, height - footOf(width) + 28);
});

const rowNear = (y) => trackRows.reduce((best, row, i) => (Math.abs(row.top + row.bottom - 2 * y) < Math.abs(trackRows[best].top + trackRows[best].bottom - 2 * y) ? i : best), 0);
const positionIn = (row, x) => row.range[0] + (x - row.left) * row.perPixel;

const geneAt = (row, x, y, position = positionIn(row, x)) => y > row.top && y < row.bottom && row.arrows?.findLast((a) => a.from <= position && position < a.to)?.gene;

// A pointer may miss a variant or a breakpoint by so many pixels.
const pointerTolerance = 4;

function variantAt(x, y) {
  const near = Math.abs(y - variantTop - 4) <= 2 * pointerTolerance ? trackRows[0].variants.filter((tick) => Math.abs(tick.x - x) <= pointerTolerance) : [];
  return near.sort((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x))[0]?.variant;
}

// eventAt returns the shortest event that holds the ribbon at a point or else, as in a white wedge, the place on the nearer track.
function eventAt(x, y) {
  const chain = y > trackRows[0].bottom && y < trackRows[1].top && chainAt(trackRows[0], trackRows[1], x, y), inEvent = chain?.style > 0, i = inEvent ? 1 : rowNear(y);
  const at = inEvent ? (chain.y0 + chain.y1) / 2 : positionIn(trackRows[i], x), margin = pointerTolerance * trackRows[i].perPixel;
  const inPair = (e) => !data.perRecord || String([e.ref.record, e.query.record]) === String(pairs.records);
  const holding = events.filter((e) => inPair(e) && e.ranges[i][0] - margin <= at && at <= e.ranges[i][1] + margin && (!inEvent || e.type === data.kinds[chain.style].text));
  const outside = ({ ranges }) => Math.max(0, ranges[i][0] - at, at - ranges[i][1]);
  return holding.sort((a, b) => outside(a) - outside(b) || a.length - b.length)[0];
}

// clickTracks marks what is at a point and shows its bases. The view stays, so that a double click still zooms.
function clickTracks(x, y) {
  if (!data.variants) return;
  const i = rowNear(y), variant = variantAt(x, y), gene = geneAt(trackRows[i], x, y), event = y > trackRows[0].top && eventAt(x, y);
  if (variant) view.marks = rangesOfVariant(variant);
  else if (gene?.fate) view.marks = i ? [undefined, onTrack(1, gene)] : [onTrack(0, gene), gene.fate.query || undefined];
  else if (event) view.marks = [...event.ranges];
  else return;
  view.show(view.ranges);
  if (!variant && gene?.fate?.track === 0) listVariantsOf(gene);
  showBases(...(variant ? ["variant", variant.id] : gene?.fate ? ["gene", gene.fate.id] : ["event", event.id]));
}

function describeTracks(x, y) {
  const variant = trackRows.length > 0 && variantAt(x, y);
  if (variant) return [variantText(variant), ...variant.notes.slice(0, 6).map(noteText)].join("\n");
  const i = rowNear(y), row = trackRows[i], percent = (share) => `${(100 * share).toFixed(2)}% identity`;
  const above = y > row.bottom ? i : y < row.top ? i - 1 : -1;
  if (above >= 0 && above < links.length) {
    const r = chainAt(trackRows[above], trackRows[above + 1], x, y);
    if (!r) return "";
    const what = [data.kinds[r.style].text, sizeText(r.x1 - r.x0), ...(r.columns ? [percent(r.identical / r.columns)] : [])].join(", ");
    return [what, rangeText(tracks[above], [r.x0, r.x1]), rangeText(tracks[above + 1], r.falls ? [r.y1, r.y0] : [r.y0, r.y1])].join("\n");
  }
  if (!row || x < row.left || x > row.right || y > row.bottom) return "";
  const position = positionIn(row, x), identity = row.identities?.[Math.floor(x - row.left)];
  const gene = geneAt(row, x, y), ofGene = gene ? [[gene.name, gene.fate?.status].filter(Boolean).join(": "), gene.product, gene.fate?.changes] : [];
  return [placeOn(row.track, position), identity >= 0 && percent(identity), ...ofGene].filter(Boolean).join("\n");
}

// The track nearest the pointer leads, and the others follow it.
let leader = 0;
const trackActions = {
  zoom(factor, x, y) {
    if (x !== undefined) leader = rowNear(y);
    const range = pairs.shown(leader), row = trackRows[leader];
    const fixed = x === undefined ? undefined : range[0] + clamp((x - row.left) / (row.right - row.left), 0, 1) * spanOf(range);
    const next = zoomed(range, factor, fixed);
    if (factor < 1 && spanOf(next) >= spanOf(pairs.bounds(leader))) view.show(tracks.map(({ length }) => [0, length]));
    else view.lead(leader, next);
  },
  drag: (dx) => view.isWhole() || view.show(shownRanges().map((range, i) => pairs.fitted(i, moved(range, -dx * trackRows[i].perPixel)))),
  step(right, down) {
    if (down) trackActions.zoom(down > 0 ? 0.5 : 2);
    else if (!view.isWhole()) view.lead(leader, pairs.fitted(leader, moved(pairs.shown(leader), (right * spanOf(pairs.shown(leader))) / 5)));
  },
  reset: () => view.reset(),
  point: describeTracks,
  click: clickTracks,
};
