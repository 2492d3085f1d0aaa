// What the pointer, the keys and the box do to the map.
const map = byId("heatmap"), grid = () => gridOf(map.clientWidth, map.clientHeight);
const cellAt = (x, y) => [view.row + y / grid().cell, view.column + (x - grid().left) / grid().cell];

// rowOf prefers the whole name to a part of one.
function rowOf(text) {
  const whole = data.names.indexOf(text);
  return whole >= 0 ? whole : data.names.findIndex((name) => name.toLowerCase().includes(text.toLowerCase()));
}

const actions = {
  zoom: (factor, x, y) => view.zoom(factor, x === undefined ? undefined : cellAt(x, y)),
  drag: (dx, dy) => view.show(view.row - dy / grid().cell, view.column - dx / grid().cell, view.span),
  step: (right, down) => (view.chosen ? view.choose(view.chosen[0] + down, view.chosen[1] + right) : view.choose(Math.ceil(view.row), Math.ceil(view.column))),
  reset: () => view.reset(),
  point(x, y) {
    const { left, length } = grid();
    if (x < left || x >= left + length || y >= length) return "";
    const cell = cellAt(x, y).map((i) => clamp(Math.floor(i), 0, side - 1));
    if (String(cell) !== String(view.chosen)) {
      view.chosen = cell;
      view.show(view.row, view.column, view.span);
    }
    return describe(...cell);
  },
  go(text) {
    const names = rowOf(text) >= 0 ? [text] : text.split(",", 2).map((name) => name.trim());
    const unknown = names.find((name) => rowOf(name) < 0);
    if (unknown !== undefined) return `No genome is named “${unknown}”.`;
    const [row, column = row] = names.map(rowOf), span = Math.min(view.span, Math.floor(grid().length / 48));
    view.chosen = [row, column];
    view.show(row - (span >> 1), column - (span >> 1), span);
  },
};
steer(map, actions);
steerByButtons(actions);
for (const name of data.names) byId("names").append(new Option("", name));
sizePicture(map);
address.read();
