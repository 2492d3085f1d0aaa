// The drawing: tree, cells and names, for the part that is in view.
const nameSize = 12, longestName = data.names.reduce((longest, name) => Math.max(longest, textWidth(name, nameSize)), 0);

function gridOf(width, height) {
  const tree = Math.min(100, width / 10), names = Math.min(longestName + 8, width / 4, height / 6), legend = legendRow * (width < 500 ? 3 : 2);
  const length = Math.min(width - tree - names, height - names - legend);
  return { left: (width - length - names + tree) / 2, length, tree, names, cell: length / view.span };
}

function drawCells(pen, { left, length, cell }) {
  // Where cells are smaller than pixels, one stands for several.
  const every = Math.ceil(1 / cell), paths = new Map();
  const [top, first] = [view.row, view.column].map((start) => Math.floor(start / every) * every);
  const x = (column) => Math.round(left + (column - view.column) * cell), y = (row) => Math.round((row - view.row) * cell);
  const rows = Math.min(side, view.row + view.span), columns = Math.min(side, view.column + view.span);
  for (let row = top; row < rows; row += every) {
    for (let start = first, end; start < columns; start = end) {
      const color = colorAt(row, start);
      for (end = start + every; end < columns && colorAt(row, end) === color; ) end += every;
      paths.set(color, (paths.get(color) ?? "") + boxPath(x(start), y(row), x(end) - x(start), y(row + every) - y(row)));
    }
  }
  const room = 0.86 * cell, size = Math.min(14, room / textWidth(figure(million - (data.most || million / 2)), 1));
  pen.within(boxPath(left, 0, length, length), () => {
    for (const [color, path] of paths) pen.fill(path, color);
    for (let row = top; row < rows && size >= 9; row++) {
      for (let column = first; column < columns; column++) {
        const state = stateAt(row, column), text = ["", "–"][state] ?? figure(valueAt(row, column));
        const color = state === shown && shadeAt(row, column) > 0.4 ? white : ink;
        pen.text(text, x(column + 0.5), y(row + 0.5), { size: Math.min(size, room / textWidth(text, 1)), color });
      }
    }
    if (!view.chosen) return;
    const [row, column] = view.chosen, frame = boxPath(x(column) - 1, y(row) - 1, cell + 2, cell + 2);
    pen.stroke(frame, white, 4);
    pen.stroke(frame, "#d55e00", 2);
  });
}

function drawTree(pen, { left, length, tree, cell }) {
  const x = (depth) => fine(left - 3 - (tree - 5) * depth), y = (row) => fine(clamp((row - view.row) * cell, -9, length + 9));
  const path = data.forks.map(({ depth, depths, rows }) => `M${x(depths[0])} ${y(rows[0])}H${x(depth)}V${y(rows[1])}H${x(depths[1])}`);
  pen.within(boxPath(0, 0, left, length), () => pen.stroke(path.join(""), grey));
}

// drawNames names as many genomes as fit, and always the chosen one.
function drawNames(pen, { left, length, names, cell }, width) {
  const size = clamp(cell, 9, nameSize), every = Math.ceil(size / cell);
  [view.row, view.column].forEach((start, upwards) => {
    const chosen = view.chosen?.[upwards] ?? -Infinity;
    for (let i = Math.round(start); i + 0.5 <= start + view.span; i++) {
      if (i !== chosen && (i % every !== every >> 1 || Math.abs(i - chosen) < every)) continue;
      const name = shorten(data.names[i], size, (upwards ? names : width - left - length) - 5), along = (i + 0.5 - start) * cell, color = i === chosen ? "#b84a00" : ink;
      if (upwards) pen.text(name, left + along, length + 4, { size, color, anchor: "end", upwards });
      else pen.text(name, left + length + 4, along, { size, color, anchor: "start" });
    }
  });
  return every;
}

const repaint = picture(byId("heatmap"), (pen, width, height) => {
  const grid = gridOf(width, height), below = grid.length + grid.names + legendRow / 2;
  drawCells(pen, grid);
  drawTree(pen, grid);
  const every = drawNames(pen, grid, width);
  if (every > 1) pen.text(`One genome in ${every} is named; zoom in for all.`, width / 2, below, { size: 11, color: grey });
  drawLegend(pen, data.keys, 0, width, below + legendRow);
});
