// The box that goes to a gene, a record, or a place in one. It returns a complaint, or nothing.
function goTo(text) {
  // Genomes often name their records alike, so a genome's name may come first.
  const named = tracks.findIndex(({ name }) => text.startsWith(name + " ")), wanted = named < 0 ? text : text.slice(tracks[named].name.length).trim();
  const searched = named < 0 ? [...tracks.keys()] : [named];
  const [, record, first, last] = /^(?:(.+):)?\s*([\d,.]+\s*[kmgbp]*)(?:\s*(?:-|–|\.\.)\s*([\d,.]+\s*[kmgbp]*))?$/i.exec(wanted.replace("..", "-")) ?? [];
  for (const same of [(a, b) => a === b, (a, b) => a.toLowerCase() === b.toLowerCase()]) {
    for (const i of searched) {
      const { pieces, genes } = tracks[i], whole = pieces.filter(({ name }) => same(name, wanted));
      const gene = genes.find(({ name, tag }) => same(name, wanted) || same(tag, wanted));
      const ofRecord = !first ? [] : record ? pieces.filter(({ name }) => same(name, record)) : tracks[i].piecesOf.get(pieceAt(tracks[i], around(pairs.shown(i), 0)[0])?.record) ?? [];
      if (whole.length === 0 && !gene && ofRecord.length === 0) continue;
      leader = i;
      if (whole.length) return goToRange(i, [whole[0].from, tracks[i].piecesOf.get(whole[0].record).at(-1).to]);
      if (gene?.fate?.track === 0 && data.variants) listVariantsOf(gene);
      if (gene) return visitGene(i, gene);
      const start = lengthIn(first), end = lengthIn(last ?? first), piece = ofRecord.find((p) => start <= p.end && end > p.start);
      if (!(start <= end)) return "Give START-END as numbers, the lower first.";
      if (!piece) return `${ofRecord[0].name} has ${ofRecord.map((p) => `${number(p.start + 1)} to ${number(p.end)}`).join(" and ")} here.`;
      if (last) return goToRange(i, rangeOnAxis(piece, start - 1, end));
      view.visit(i, [rangeOnAxis(piece, start - 1, start)], 2000);
      return showBases(i === 0 ? "place" : "", view.marks[i][0]);
    }
  }
  return `There is no gene or record “${record ?? wanted}”.`;
}

function goToRange(track, range) {
  view.marks = [];
  view.lead(track, range);
}
