// The square part of the map that is in view, in cells, and the chosen cell.
const view = {
  row: 0, column: 0, span: side,
  chosen: null, // [row, column]

  show(row, column, span) {
    this.span = clamp(span, Math.min(side, 4), side);
    [this.row, this.column] = [clamp(row, 0, side - this.span), clamp(column, 0, side - this.span)];
    byId("heatmap").classList.toggle("zoomed", this.span < side);
    byId("cell").value = this.chosen ? describe(...this.chosen) : "";
    repaint();
    address.write();
  },

  // zoom keeps a point of the map in its place.
  zoom(factor, [row, column] = this.chosen?.map((i) => i + 0.5) ?? [this.row + this.span / 2, this.column + this.span / 2]) {
    const shrink = clamp(this.span / factor, Math.min(side, 4), side) / this.span;
    this.show(row - (row - this.row) * shrink, column - (column - this.column) * shrink, this.span * shrink);
  },

  // choose pans as far as it must to bring the cell into view.
  choose(row, column) {
    [row, column] = this.chosen = [clamp(row, 0, side - 1), clamp(column, 0, side - 1)];
    this.show(clamp(this.row, row + 1 - this.span, row), clamp(this.column, column + 1 - this.span, column), this.span);
  },

  reset() {
    this.chosen = null;
    this.show(0, 0, side);
  },
};

const numbersIn = (text, count) => (text.split(",").length === count && /^[\d.,]+$/.test(text) && text.split(",").every(isFinite) ? text.split(",").map(Number) : null);
address.keep("cell", () => view.chosen?.join() ?? "", (text) => (view.chosen = numbersIn(text, 2)?.map((i) => Math.min(Math.floor(i), side - 1)) ?? null));
address.keep("view", () => (view.span < side ? [view.row, view.column, view.span].map(fine).join() : ""), (text) => view.show(...(numbersIn(text, 3) ?? [0, 0, side])));
