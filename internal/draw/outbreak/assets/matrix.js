// The square of distances, beside the tree. The view is so many genomes from a row and a column on.
const matrix = byId("matrix"), view = { row: 0, column: 0, size: genomes.length };
const fewestShown = Math.min(genomes.length, 6), largestCell = 56, nameSize = 12, smallestNamed = 9;

// Distances within the threshold are warm, and the others grey.
const bands = [
  [0, "#8c1c13", white], [0.25, "#d1461f", white], [0.5, "#f08a3c", ink], [1, "#fbc77b", ink],
  [2.5, "#b4bec8", ink], [10, "#d5dbe1", ink], [Infinity, "#eef1f4", grey],
].map(([times, color, text]) => ({ most: Math.floor(times * (times > 1 ? data.threshold || 1 : data.threshold)), color, text }))
  .filter((band, i, all) => band.most !== all[i - 1]?.most);
const bandOf = (i, j) => bands.find((band) => distanceBetween(i, j) <= band.most);
const bandKeys = bands.map(({ most, color }, i) => {
  const least = (bands[i - 1]?.most ?? -1) + 1;
  return { color, text: most === Infinity ? `${least} or more SNPs` : least === most ? `${most}` : `${least}–${most}` };
});

const widestName = genomes.reduce((most, g) => Math.max(most, textWidth(g.name, nameSize)), 0);
function layOut(width) {
  const names = Math.min(widestName + 8, width * 0.2, 170), above = Math.max(36, Math.min(names, 110) + 12), strip = 16;
  const side = Math.min(largestCell * genomes.length, width * 0.8 - names - strip, Math.max(400, innerHeight - 210 - above));
  const left = Math.min(width - side - 2, 340 + names), cell = side / view.size, named = cell >= smallestNamed;
  return { names, strip, named, cell, side, left, top: above, height: above + side + 3 * legendRow };
}

const showMatrix = picture(matrix, (pen, width) => {
  const { names, strip, named, cell, side, left, top } = layOut(width);
  const xOf = (j) => left + (j - view.column) * cell, yOf = (i) => top + (i - view.row) * cell;
  const range = (from, step = 1) => Array.from({ length: Math.ceil((Math.ceil(from + view.size - 1e-6) - Math.floor(from)) / step) }, (_, n) => Math.floor(from) + n * step);
  const step = Math.ceil(1 / cell), rows = range(view.row, step), across = range(view.column, step);
  drawTree(pen, { left: 2, right: left - strip - (named ? names : 2), top, bottom: top + side }, rows[0], rows.at(-1) + 1, yOf);
  pen.within(boxPath(left, top, side, side), () => drawCells(pen, rows, across, step * cell, xOf, yOf));
  pen.within(boxPath(0, top, left, side), () => rows.forEach((i) => {
    const color = clusterColor(genomes[i].cluster);
    if (color) pen.fill(boxPath(left - strip + 2, yOf(i), strip - 4, step * cell + 0.3), color);
    if (color && cell >= 12) pen.text(`${genomes[i].cluster}`, left - strip / 2, yOf(i + 0.5), { size: genomes[i].cluster > 99 ? 7 : 10, color: white });
    if (named) pen.text(shorten(genomes[i].name, Math.min(nameSize, cell), names - 6), left - strip - names + 4, yOf(i + 0.5), { size: Math.min(nameSize, cell), anchor: "start" });
  }));
  pen.text("cluster", left - strip / 2, top - 4, { size: 10, anchor: "start", upwards: true, color: grey });
  pen.within(boxPath(left, 0, side, top), () => across.forEach((j) => {
    const color = clusterColor(genomes[j].cluster);
    if (color) pen.fill(boxPath(xOf(j), top - 7, step * cell + 0.3, 5), color);
    if (named) pen.text(shorten(genomes[j].name, Math.min(nameSize, cell), top - 12), xOf(j + 0.5), top - 10, { size: Math.min(nameSize, cell), anchor: "start", upwards: true });
  }));
  if (!named) pen.text("Zoom in for the names", left + side / 2, top - 22, { color: grey });
  drawLegend(pen, bandKeys, 0, Math.max(left + side, Math.min(width, 600)), top + side + legendRow);
});

function drawCells(pen, rows, across, cell, xOf, yOf) {
  const paths = new Map(bands.map((band) => [band, []])), gap = cell >= smallestNamed ? 1 : -0.4;
  for (const i of rows) {
    for (let n = 0, end; n < across.length; n = end) {
      const band = bandOf(i, across[n]);
      for (end = n + 1; gap < 0 && end < across.length && bandOf(i, across[end]) === band; ) end++;
      if (gap < 0 || i !== across[n]) paths.get(band).push(boxPath(xOf(across[n]), yOf(i), (end - n) * cell - gap, cell - gap));
    }
  }
  for (const [band, boxes] of paths) pen.fill(boxes.join(""), band.color);
  for (const i of cell >= 16 ? rows : []) {
    for (const j of across.filter((j) => j !== i)) {
      const text = `${snpsBetween(i, j)}${importsOf(i, j) ? "*" : ""}`, size = Math.min(13, (cell - 4) / textWidth(text, 1), cell * 0.6);
      if (size >= 7) pen.text(text, xOf(j) + cell / 2, yOf(i) + cell / 2, { size, color: bandOf(i, j).text });
    }
  }
  const reach = Math.max(cell, 7) / 2;
  pen.stroke(boxPath(xOf(chosen.b + 0.5) - reach, yOf(chosen.a + 0.5) - reach, 2 * reach, 2 * reach), "#000000", 2);
}

function look(row, column, size) {
  view.size = clamp(size, fewestShown, genomes.length);
  [view.row, view.column] = [row, column].map((from) => clamp(from, 0, genomes.length - view.size));
  matrix.classList.toggle("zoomed", view.size < genomes.length);
  matrix.style.height = `${layOut(matrix.clientWidth).height}px`;
  showMatrix();
}
const lookAround = (i, j, size) => look(Math.round(i + 0.5 - size / 2), Math.round(j + 0.5 - size / 2), size);
const showAll = () => look(0, 0, genomes.length);

// showPair chooses a pair, and comes close enough to read it.
function showPair(a, b) {
  choose(a, b);
  lookAround(a, b, Math.min(genomes.length, 24));
}

function cellAt(x, y) {
  const { left, top, side, cell } = layOut(matrix.clientWidth);
  if (x >= left && x < left + side && y >= top && y < top + side) return [Math.floor(view.row + (y - top) / cell), Math.floor(view.column + (x - left) / cell)];
}

function zoomMatrix(factor, x, y) {
  const { left, top, side } = layOut(matrix.clientWidth), size = clamp(view.size / factor, fewestShown, genomes.length);
  const down = y === undefined ? 0.5 : clamp((y - top) / side, 0, 1), right = x === undefined ? 0.5 : (x - left) / side;
  // Over the tree, the columns follow the rows, so that a clade is seen against itself.
  const row = view.row + down * (view.size - size);
  look(row, right < 0 ? row : view.column + Math.min(1, right) * (view.size - size), size);
}

steer(matrix, {
  zoom: zoomMatrix,
  reset: showAll,
  drag(dx, dy) {
    const { cell } = layOut(matrix.clientWidth);
    look(view.row - dy / cell, view.column - dx / cell, view.size);
  },
  step(right, down) {
    choose(clamp(chosen.a + down, 0, genomes.length - 1), clamp(chosen.b + right, 0, genomes.length - 1));
    look(clamp(view.row, chosen.a + 1 - view.size, chosen.a), clamp(view.column, chosen.b + 1 - view.size, chosen.b), view.size);
  },
  point(x, y) {
    const [i, j] = cellAt(x, y) ?? [];
    return i !== undefined && (i === j ? genomes[i].name : `${genomes[i].name}\n${genomes[j].name}\n${plural(snpsBetween(i, j), "SNP")}`);
  },
  click(x, y) {
    const [i, j] = cellAt(x, y) ?? [];
    if (i !== undefined) choose(i, i === j ? nearestTo(i) : j);
  },
});

function genomeNamed(text) {
  const exact = genomes.findIndex((g) => g.name === text);
  return exact >= 0 ? exact : genomes.findIndex((g) => g.name.toLowerCase().includes(text.toLowerCase()));
}

steerByButtons({
  zoom: zoomMatrix,
  reset: showAll,
  go(text) {
    const names = text.split(",").map((name) => name.trim()).filter(Boolean), [a, b] = names.map(genomeNamed);
    if (!(a >= 0) || b < 0) return `The tree has no genome “${names[a >= 0 ? 1 : 0] ?? text}”.`;
    showPair(a, b ?? nearestTo(a));
  },
});
for (const g of genomes) byId("names").append(element("option", { value: g.name }));
chosen.watchers.push(showMatrix);
addEventListener("resize", () => look(view.row, view.column, view.size));
showAll();
