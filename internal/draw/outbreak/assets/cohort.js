// The genomes, numbered in the tree's order, and what is known of each two.
const genomes = data.genomes.filter((g) => g.cluster > 0);
const plural = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const percent = (share) => `${(Math.floor(share * 1000) / 10).toFixed(1)}%`;
const refLength = data.records.reduce((sum, record) => (record.start = sum) + record.length, 0);

const cellOf = (i, j) => (i < j ? cellOf(j, i) : (i * (i - 1)) / 2 + j);
const triangle = numbers(data.snps, Uint32Array);
const imports = new Map(rowsOf(data.imports, 4, ([i, j, dense, distance]) => [cellOf(i, j), { dense, distance }]));
const snpsBetween = (i, j) => (i === j ? 0 : triangle[cellOf(i, j)]);
const importsOf = (i, j) => (i === j ? undefined : imports.get(cellOf(i, j)));
const distanceBetween = (i, j) => importsOf(i, j)?.distance ?? snpsBetween(i, j);

// nearestTo returns the closest to a genome among some others.
function nearestTo(i, among = (j) => j !== i) {
  let best = -1, least = Infinity;
  for (let j = 0; j < genomes.length; j++) {
    if (among(j) && distanceBetween(i, j) < least) [best, least] = [j, distanceBetween(i, j)];
  }
  return best;
}

// Clusters are numbered from 1, the largest first. One of a single genome has no colour.
const clusters = [];
genomes.forEach((g, i) => (clusters[g.cluster - 1] ??= []).push(i));
const clusterColors = ["#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#7b5bb5", "#999933", "#117777", "#882255"];
const clusterColor = (cluster) => clusters[cluster - 1]?.length > 1 && clusterColors[(cluster - 1) % clusterColors.length];

const siteCodes = numbers(data.sites), refLetters = Uint8Array.from(siteCodes, (code) => code % 4);
const columns = new Float64Array(siteCodes.length);
siteCodes.forEach((code, i) => (columns[i] = (columns[i - 1] ?? 0) + Math.floor(code / 4)));
const unknownLetter = 4;

// snpsOf returns the SNPs between two genomes, each with their two letters.
function snpsOf(a, b) {
  const now = refLetters.slice(), letters = [];
  for (let i = 0; i <= Math.max(a, b); i++) {
    let site = 0;
    for (const change of numbers(data.changes[i])) now[(site += Math.floor(change / 5))] = change % 5;
    if (i === a) letters[0] = now.slice();
    if (i === b) letters[1] = now.slice();
  }
  const snps = [];
  letters[0].forEach((x, site) => {
    const y = letters[1][site];
    if (x !== y && x !== unknownLetter && y !== unknownLetter) snps.push({ site, letters: [x, y] });
  });
  return snps;
}

function placeOf(column) {
  const record = data.records.findLast((r) => r.start <= column);
  return `${data.records.length > 1 ? `${record.name}:` : ""}${number(column - record.start + 1)}`;
}

// The pair that is chosen, and the parts of the page that show it.
const chosen = { a: 0, b: 0, snps: [], watchers: [] };
function choose(a, b) {
  Object.assign(chosen, { a, b, snps: data.changes ? snpsOf(a, b) : [] });
  for (const show of chosen.watchers) show();
}

// roundBelow returns the highest of 1, 2, 5, 10, 20 and so on that is at most a number, or 1.
function roundBelow(most) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, most)));
  return power * ([5, 2].find((n) => n * power <= most) ?? 1);
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// fillTable takes columns of { title, cell(row), numeric, odd(row) }. Text stays text.
function fillTable(table, columns, rows) {
  const cell = (tag, column, content, odd) => element(tag, { className: `${column.numeric ? "number" : ""} ${odd ? "odd" : ""}` }, ...[content].flat());
  const body = element("tbody");
  for (const row of rows) body.append(element("tr", {}, ...columns.map((c) => cell("td", c, c.cell(row), c.odd?.(row)))));
  table.replaceChildren(element("thead", {}, element("tr", {}, ...columns.map((c) => cell("th", c, c.title)))), body);
}
