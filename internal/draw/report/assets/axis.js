// The tracks. Each is an axis: pieces of records end to end, some turned, with the genes on them.
const tracks = data.tracks.map(({ name, length, records, ...lists }) => {
  const pieces = rowsOf(lists.pieces, 5, ([gap, record, start, size, turned], before, i) => {
    const from = (before?.to ?? 0) + gap;
    return { name: records[i], record, start, end: start + size, from, to: from + size, turned: turned === 1 };
  });
  const genes = rowsOf(lists.places, 5, ([id, record, step, size, reverse], before, i) => {
    const start = (before?.start ?? 0) + step, [name, tag, product] = lists.genes[i];
    return { id, name, tag, product, record, start, end: start + size, reverse: reverse === 1 };
  });
  let shown = -1;
  const arrows = rowsOf(lists.arrows, 4, ([step, extent, pointed, isNew], before) => {
    const tail = (before?.tail ?? 0) + step, tip = tail + extent, gene = genes[(shown += isNew)];
    return { tail, tip, from: Math.min(tail, tip), to: Math.max(tail, tip), pointed, gene };
  });
  const piecesOf = new Map();
  for (const piece of pieces) piecesOf.set(piece.record, [...(piecesOf.get(piece.record) ?? []), piece]);
  return { name, length, pieces, piecesOf, genes, arrows };
});

// geneNamed finds a gene by its name or locus tag, in lower case.
const geneNamed = new Map(tracks.flatMap(({ genes }) => genes.flatMap((gene) => [[gene.name.toLowerCase(), gene], [gene.tag.toLowerCase(), gene]])).reverse());
const recordName = (track, record) => tracks[track].piecesOf.get(record)[0].name;

// firstWhere returns the index of the first item that passes a test, which all after it pass too.
function firstWhere(list, passes) {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(list[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

const firstAfter = ({ pieces }, position) => firstWhere(pieces, ({ to }) => to > position);
const pieceAt = (axis, position) => axis.pieces[firstAfter(axis, position)] ?? axis.pieces.at(-1);
const piecesIn = (axis, [from, to]) => axis.pieces.slice(firstAfter(axis, from), firstAfter(axis, to) + 1).filter((piece) => piece.from < to);

// onAxis and inRecord change between a position in a piece's record and one on the axis.
const onAxis = (piece, position) => (piece.turned ? piece.to - (position - piece.start) : piece.from + (position - piece.start));
const inRecord = (piece, position) => (piece.turned ? piece.start + (piece.to - position) : piece.start + (position - piece.from));
const rangeOnAxis = (piece, start, end) => [start, end].map((p) => clamp(onAxis(piece, p), piece.from, piece.to)).sort((a, b) => a - b);

// onTrack returns where a range of a record lies, in the piece that has most of it.
function onTrack(track, { record, start, end }) {
  const share = (piece) => Math.min(end, piece.end) - Math.max(start, piece.start);
  return rangeOnAxis(tracks[track].piecesOf.get(record).reduce((best, piece) => (share(piece) > share(best) ? piece : best)), start, end);
}

// placeOn names the residue at a position of an axis as record:position, counted from 1.
function placeOn(axis, position) {
  const piece = pieceAt(axis, position);
  if (!piece) return "nothing";
  const middle = clamp(Math.floor(position), piece.from, piece.to - 1) + 0.5;
  return `${piece.name}:${number(Math.ceil(inRecord(piece, middle)))}`;
}

const rangeText = (axis, [from, to]) => (axis.pieces.length ? `${placeOn(axis, from + 0.5)} to ${placeOn(axis, to - 0.5)}` : "nothing");

// scaleOf maps a range of an axis to pixels.
const scaleOf = ([from, to], start, end) => (position) => start + ((position - from) / (to - from)) * (end - start);
