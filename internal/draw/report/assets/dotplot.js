// The dot plot. It is drawn anew from the lines for each view, so zooming brings out finer detail.
function dotPlot({ main: mainList, faint: faintList, faintColor, keys, ifEmpty, mirrored }) {
  const canvas = byId("dotplot"), main = linesOf(mainList, 5), faint = linesOf(faintList, 5);
  const [xAxis, lower] = tracks, yAxis = mirrored ? { ...lower, pieces: lower.pieces.map((p) => ({ ...p, from: lower.length - p.to, to: lower.length - p.from, turned: false })).reverse() } : lower;
  // onY changes a range of the second track to one of y, and back.
  const onY = (range) => (mirrored && range ? [lower.length - range[1], lower.length - range[0]] : range);
  const ranges = () => [view.ranges[0], onY(view.ranges[1])];
  const longestName = (axis) => axis.pieces.slice(0, 100).reduce((most, { name }) => Math.max(most, textWidth(name, nameSize)), 0);
  const [top, right] = [xAxis, yAxis].map((axis) => (axis.piecesOf.size > 1 ? clamp(longestName(axis) + 20, 24, 84) : 22));
  const frameOf = (width, height) => ({ width, left: 66, top, right: width - right, bottom: height - 46 - legendRow * (width < 520 ? 2 : 1) });

  view.listeners.push(picture(canvas, (pen, width, height) => {
    const f = frameOf(width, height), [x, y] = ranges(), frame = boxPath(f.left, f.top, f.right - f.left, f.bottom - f.top);
    const atX = scaleOf(x, f.left, f.right), atY = scaleOf(y, f.bottom, f.top);
    for (const [axis, range, at, isY] of [[xAxis, x, atX, false], [yAxis, y, atY, true]]) {
      const parts = partsIn(axis, range);
      drawPlotRecords(pen, parts, at, f, isY);
      drawPlotScale(pen, axis, parts, range, at, f, isY);
    }
    pen.within(frame, () => {
      const [markX, markY] = [view.marks[0]?.map(atX), onY(view.marks[1])?.map(atY)];
      if (markX) pen.fill(boxPath(markX[0] - 1, f.top, markX[1] - markX[0] + 2, height), markColor);
      if (markY) pen.fill(boxPath(f.left, markY[1] - 1, width, markY[0] - markY[1] + 2), markColor);
      drawDots(pen, faint, [x, y], atX, atY, 1.2, faintColor);
      if (drawDots(pen, main, [x, y], atX, atY, 2) > 0) return;
      pen.text(main.length ? "Nothing in this region" : ifEmpty, (f.left + f.right) / 2, (f.top + f.bottom) / 2, { color: grey });
    });
    pen.stroke(frame, ink);
    drawLegend(pen, keys, 0, width, f.bottom + 53);
  }));

  const frame = () => frameOf(canvas.clientWidth, canvas.clientHeight);
  const sharesAt = (x, y, f = frame()) => [(x - f.left) / (f.right - f.left), (f.bottom - y) / (f.bottom - f.top)];
  const within = ([from, to], share) => from + share * (to - from);
  const change = (each) => view.show(ranges().map(each).map((range, i) => (i ? onY(range) : range)));
  const pan = (...shares) => change((range, i) => moved(range, shares[i] * spanOf(range)));
  return {
    zoom: (factor, x, y) => change((range, i) => zoomed(range, factor, x === undefined ? undefined : within(range, sharesAt(x, y)[i]))),
    drag: (dx, dy, f = frame()) => pan(-dx / (f.right - f.left), dy / (f.bottom - f.top)),
    step: (right, down) => pan(right / 5, -down / 5),
    reset: () => view.reset(),
    point(x, y) {
      const shares = sharesAt(x, y), places = [xAxis, yAxis].map((axis, i) => placeOn(axis, within(ranges()[i], shares[i])));
      byId("pointer").value = shares.every((share) => share >= 0 && share <= 1) ? places.join("; ") : "outside the plot";
    },
  };
}
