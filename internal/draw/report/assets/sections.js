// What is printed: sections, each with a note above it, its columns, and for each of their cells a line { track, record, reverse }.
const isHeld = ({ cells }) => cells.some((cell) => cell?.letter);

// split parts columns where some are left out or not held, and where linesOf gives other lines.
function split(columns, linesOf) {
  const sections = [];
  let [section, skipped] = [null, 0];
  for (const column of columns) {
    if (!isHeld(column)) {
      [section, skipped] = [null, skipped + (column.skipped ?? 1)];
      continue;
    }
    const lines = linesOf(column);
    if (section?.lines !== lines) sections.push((section = { note: skipped && sections.length ? `… ${number(skipped)} bases …` : "", lines, columns: [] }));
    section.columns.push(column);
    skipped = 0;
  }
  return sections;
}

// pairSections returns those of a range of the reference, on one of its strands. Mark says which columns to mark.
function pairSections(range, queryRecord, reverse, mark = () => false) {
  const byRun = new Map(), columns = columnsOf(range, queryRecord);
  for (const column of columns) column.marked = mark(column);
  return split(oriented(columns, reverse), ({ run }) => {
    if (!byRun.has(run)) byRun.set(run, [{ track: 0, record: range.record, reverse }, run && { track: 1, record: run.record, reverse: run.reverse !== reverse }]);
    return byRun.get(run);
  });
}

// heldAround returns a range with up to so many bases below and above it as the page holds without a break.
function heldAround({ record, start, end }, below, above) {
  const [low, high] = [start - below, end + above];
  while (start > low && letterAt(0, record, start - 1)) start--;
  while (end < high && letterAt(0, record, end)) end++;
  return { record, start, end };
}

// joinedBy makes one list of the sections of several ranges, with a note between each two.
function joinedBy(parts, noteOf) {
  return parts.flatMap((sections, i) => sections.map((section, n) => (i && !n ? { ...section, note: noteOf(i) } : section)));
}

// placeSections shows a range and its flanks, or of a long one its ends.
function placeSections(range, queryRecord, reverse, mark) {
  const { record, start, end } = range, flank = Math.floor(1.5 * lineWidth()), window = heldAround(range, ...(reverse ? [flank - 1, flank] : [flank, flank - 1])), inside = baseData.flank;
  if (end - start <= 2 * inside) return pairSections(window, queryRecord, reverse, mark);
  const ends = [{ record, start: window.start, end: start + inside }, { record, start: end - inside, end: window.end }];
  const parts = (reverse ? ends.reverse() : ends).map((part) => pairSections(part, queryRecord, reverse, mark));
  return joinedBy(parts, () => `… ${number(end - start - 2 * inside)} bases …`);
}

// geneSections shows the exons in the order of translation, each on its own strand.
function geneSections({ exons }, queryRecord) {
  const flank = 30, ranges = [];
  const ahead = (a, b) => (a.reverse !== b.reverse || (a.reverse ? b.end > a.end : b.start < a.start) ? NaN : a.reverse ? a.start - b.end : b.start - a.end);
  for (const exon of exons) {
    const range = { ...clipped(0, exon, flank), reverse: exon.reverse }, last = ranges.at(-1);
    if (last && ahead(last, range) <= 0) [last.start, last.end] = [Math.min(last.start, range.start), Math.max(last.end, range.end)];
    else ranges.push(range);
  }
  return joinedBy(ranges.map((range) => pairSections(range, queryRecord, range.reverse)), (i, skipped = ahead(ranges[i - 1], ranges[i])) =>
    (skipped > 0 ? `… ${number(skipped)} bases between exons …` : "The coding sequence goes on elsewhere."));
}

// gainedSections shows the exons of a gene that only the query has.
const gainedSections = (isoform) => isoform.exons.flatMap((exon) =>
  split(oriented(loneColumns(exon), exon.reverse), lazily(() => [null, { track: 1, record: exon.record, reverse: exon.reverse, isoforms: [isoform] }])));

// junctionsOf has, by an event's row or counting down from -1 by a variant's, where the query stops following the reference.
const junctionsOf = lazily(() => {
  const byRow = new Map();
  rowsOf(baseData.junctions, 10, ([row, record, start, length, ...sides]) => {
    const side = (label, [record, at, reverse]) => (record < 0 ? null : { track: 0, label, record, at, reverse: reverse === 1 });
    byRow.set(row, [...(byRow.get(row) ?? []), { record, start, end: start + length, sides: [side("ref A", sides), side("ref B", sides.slice(3))] }]);
  });
  return byRow;
});

// junctionSections shows the query between the two places of the reference that it joins. Each of those
// goes on, pale, past the breakpoint, and is dark there only where it is like the query.
function junctionSections({ record, start, end, sides }) {
  const { flank } = baseData, lines = [sides[0], { track: 1, record, reverse: false }, sides[1]];
  const [before, after] = sides.map((side, i) => {
    if (!side) return [];
    const wide = clipped(0, { record: side.record, start: side.at, end: side.at + 1 }, flank - 1);
    const all = columnsOf(side.reverse === (i === 0) ? { ...wide, start: side.at } : { ...wide, end: side.at + 1 }, record);
    const { run } = all.find(({ cells }) => cells[0]?.at === side.at);
    return oriented(all.filter((column) => column.run === run), side.reverse).map((c) => ({ ...c, cells: i ? [null, c.cells[1], c.cells[0]] : [...c.cells, null], paired: 2 * i }));
  });
  const wide = clipped(1, { record, start, end }, flank), [from, to] = [sides[0] ? start : wide.start, sides[1] ? end : wide.end];
  const columns = [...before, ...queryColumns(lines[1], from, to - from, null).map((c) => ({ ...c, cells: [...c.cells, null], paired: 1 })), ...after];
  sides.forEach((side, i) => {
    if (!side) return;
    const beyond = i ? columns.slice(0, -after.length).reverse() : columns.slice(before.length), step = side.reverse === (i === 0) ? -1 : 1;
    for (let n = 0, at = side.at; n < beyond.length && !beyond[n].skipped && Math.abs(at - side.at) < flank; n++) {
      if (beyond[n].cells[1]) beyond[n].cells[2 * i] = { at: (at += step), letter: onStrand(letterAt(0, side.record, at), side.reverse), apart: true };
    }
    Object.assign((i ? after[0] : columns[before.length]) ?? {}, { cut: true });
  });
  return split(columns, () => lines);
}

function junctionText({ record, start, end, sides }) {
  const [before, after] = sides.map((side) => side && `${recordName(0, side.record)}:${number(side.at + 1)} (${side.label}, ${side.reverse ? "−" : "+"})`);
  const between = end > start ? `, with ${number(end - start)} ${end - start === 1 ? "base" : "bases"} between them` : "";
  const what = before && after ? `joins ${before} to ${after}${between}` : before ? `leaves the reference after ${before}` : `meets the reference at ${after}`;
  return `At ${recordName(1, record)}:${number(before ? start : end + 1)} the query ${what}.`;
}
