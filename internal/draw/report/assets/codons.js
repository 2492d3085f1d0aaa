// Translation. A codon has its three cells and its residue; one of the reference also its number, and where it lies among the columns.
const residueNames = Object.fromEntries(
  "AAla CCys DAsp EGlu FPhe GGly HHis IIle KLys LLeu MMet NAsn OPyl PPro QGln RArg SSer TThr USec VVal WTrp XXaa YTyr *stop".split(" ").map((both) => [both[0], both.slice(1)]));

// isoforms has those of each track's genes, each gene's longest first.
const isoforms = lazily(() => baseData.isoforms.map((list, track) => {
  const all = [];
  let [id, end] = [0, 0];
  readAll(list, (next) => {
    const gene = tracks[track].genes[(id += next())], [code, phase, start, exons, recoded] = [baseData.codes[next()], next(), next(), next(), next()];
    const exon = (first = end + next()) => ({ record: gene.record, start: first, end: (end = first + next()), reverse: next() === 1 });
    all.push({
      track, gene, code, phase, headless: (start & 1) === 1, onlyATG: start >= 2,
      exons: Array.from({ length: exons }, () => exon()), recoded: new Map(Array.from({ length: recoded }, () => [next() + 1, String.fromCharCode(next())])),
    });
  });
  return all;
}));

const overlap = (a, b) => a.record === b.record && a.start < b.end && b.start < a.end;

// isoformsIn returns each gene's longest isoform that has an exon in a range.
const isoformsIn = (range) => isoforms()[0].filter(({ exons }) => exons.some((exon) => overlap(exon, range))).filter((f, i, all) => f.gene !== all[i - 1]?.gene);

const lettersOf = (cells) => cells.map(({ letter }) => letter || "?").join("");

// translate returns the residue of three letters, or "" if the page lacks one.
function translate({ code, phase, headless, onlyATG }, letters, isFirst, isLast) {
  const index = [...letters].reduce((sum, letter) => (sum < 0 || !"ACGT".includes(letter) ? -1 : 4 * sum + "ACGT".indexOf(letter)), 0);
  if (index < 0) return letters.includes("?") ? "" : "X";
  if (isFirst && !headless && phase === 0 && code.starts[index] === "M" && (!onlyATG || letters === "ATG")) return "M";
  return isLast && code.ends[index] === "*" ? "*" : code.residues[index];
}

// readingOf translates an isoform in its own genome, and one of the reference in the query too. Ref and query lead from a position to its codon.
function readingOf(isoform, queryRecord) {
  const { track } = isoform, columnsIn = (exon) => (track ? loneColumns(exon) : columnsOf(exon, queryRecord));
  const columns = isoform.exons.flatMap((exon) => oriented(columnsIn(exon), exon.reverse).map((column) => Object.assign(column, { exon })));
  const own = [...columns.keys()].filter((i) => columns[i].cells[track]).slice(isoform.phase), reading = { isoform, columns, codons: [], ref: new Map(), query: new Map() };
  for (let n = 1; 3 * n <= own.length; n++) {
    const places = own.slice(3 * n - 3, 3 * n), cells = places.map((i) => columns[i].cells[track]);
    const residue = isoform.recoded.get(n) ?? translate(isoform, lettersOf(cells), n === 1, 3 * n + 3 > own.length);
    const codon = { number: n, cells, residue, first: places[0], last: places[2] };
    reading.codons.push(codon);
    for (const i of places) columns[i].codon = codon;
    for (const { at } of cells) (track ? reading.query : reading.ref).set(track ? queryKey(isoform.gene.record, at) : at, codon);
  }
  if (!track) readQuery(reading, queryRecord);
  return reading;
}

const queryKey = (record, at) => record * 2 ** 32 + at;

// readQuery reads in the query's own frame, through gaps, past a breakpoint and past a lost stop. After a
// stop or a breakpoint it takes up the reference's frame again, in which the effects of variants are given.
function readQuery({ isoform, columns, codons, query }, queryRecord) {
  let [open, count, stopped] = [null, 0, false];
  function take(column) {
    for (let i = 0; open && i < (column.skipped ?? 0) % 3; i++) take({ cells: [null, { letter: "" }], run: column.run });
    if (!open || !column.cells[1] || open.push(column) < 3) return;
    const cells = open.map((c) => c.cells[1]), was = open.find((c) => c.codon)?.codon, letters = lettersOf(cells);
    const inFrame = open.every((c) => c.codon && c.codon === was), same = inFrame && letters === lettersOf(was.cells);
    const residue = same ? was.residue : translate(isoform, letters, count === 0 && was === codons[0], was === codons.at(-1));
    const codon = { number: ++count, cells, residue, stopped, changed: residue !== was?.residue, inFrame };
    for (const c of open) query.set(queryKey(c.run.record, c.cells[1].at), (c.queryCodon = codon));
    [open, stopped] = [residue === "*" ? null : [], stopped || residue === "*"];
  }
  columns.forEach((column, i) => {
    const before = columns[i - 1];
    if (before?.exon === column.exon && before.run !== column.run) {
      const reverse = before.run?.reverse !== before.exon.reverse, last = before.cells[1];
      if (last) queryColumns({ record: before.run.record, reverse }, last.at + (reverse ? -1 : 1), baseData.flank, before.run).forEach(take);
      open = null;
    }
    if (column.run && column.codon?.first === i && (!open || stopped)) open = [];
    take(column);
  });
  if (stopped || codons.at(-1)?.residue !== "*") return;
  const exon = isoform.exons.at(-1), wider = clipped(0, exon, 5 * baseData.flank);
  const beyond = exon.reverse ? { ...wider, end: exon.start + 1 } : { ...wider, start: exon.end - 1 };
  oriented(columnsOf(beyond, queryRecord), exon.reverse).slice(1).filter(({ run }) => run === columns.at(-1).run).forEach(take);
}

// codonChange words what a variant does to the codons that it touches, or returns "".
function codonChange({ isoform, columns, codons }, { start, end }) {
  const mostCodons = 8, margin = start === end ? 1 : 0;
  const touched = codons.filter(({ cells }) => cells.some(({ at }) => at >= start - margin && at < end + margin));
  if (touched.length === 0 || touched.length > mostCodons) return "";
  const [first, last] = [touched[0], touched.at(-1)], within = columns.slice(first.first, last.last + 1), facing = within.map((c) => c.cells[1]).filter(Boolean);
  const spell = (letters, residue) => (residue ? `${letters} (${residueNames[residue] ?? residue})` : letters);
  const became = (lettersOf(facing).match(/.{1,3}/g) ?? []).map((letters, i) =>
    spell(letters, facing.length % 3 === 0 && translate(isoform, letters, i === 0 && first.number === 1, last === codons.at(-1) && 3 * i + 3 === facing.length)));
  const own = columns[first.first].queryCodon, shifted = own && own.cells[0] !== columns[first.first].cells[1];
  const caveat = own?.stopped ? " Read from the gene's start, the query has a stop before this." : shifted ? " An earlier gap has shifted the query's frame here." : "";
  const numbers = first === last ? `codon ${number(first.number)}` : `codons ${number(first.number)} to ${number(last.number)}`;
  const is = became.length > 2 * mostCodons ? `${number(within.reduce((sum, c) => sum + (c.skipped ?? 0), facing.length))} bases` : became.join(" ") || "nothing";
  return `${isoform.gene.name}, ${numbers}: ${touched.map((c) => spell(lettersOf(c.cells), c.residue)).join(" ")} → ${is}.${caveat}`;
}
