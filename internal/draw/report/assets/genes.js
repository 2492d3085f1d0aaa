// What became of the genes, and the table of those that changed. A fate is of a gene on a track; per record, in one record of the query.
const codingGenes = data.fates?.genes ?? 0;
const fates = !data.fates ? [] : rowsOf(data.fates.rows, 5, ([status, unaligned, record, start, length], _, id) => ({
  track: 0, gene: tracks[0].genes[id % codingGenes], status: data.fates.statuses[status], aligned: 1 - unaligned / 1e6, changes: data.fates.changes[id],
  query: record >= 0 && onTrack(1, { record, start, end: start + length }), queryRecord: Math.floor(id / codingGenes),
}));
const causesOfGain = { record: "on a record that does not align", end: "beyond the end of an alignment", event: "in an event", unknown: "beside a run of N", short: "in a short gap" };
data.gained?.genes.forEach((id, i) => {
  const gene = tracks[1].genes[id], cause = data.gained.causes[i];
  fates.push((gene.fate = { track: 1, gene, status: "gained", aligned: NaN, changes: causesOfGain[cause] ?? cause, queryRecord: gene.record }));
});
const listedFates = fates.filter(({ status }) => status !== "identical");
if (data.variants) for (const gene of tracks[0].genes.slice(codingGenes)) fates.push((gene.fate = { track: 0, gene, status: "RNA gene" }));
fates.forEach((fate, id) => Object.assign(fate, { id, type: fate.status, length: fate.gene.end - fate.gene.start }));

function giveGenesTheirFates() {
  for (const gene of tracks[0].genes.slice(0, codingGenes)) gene.fate = fates[(pairs.records[1] ?? 0) * codingGenes + gene.id];
}
giveGenesTheirFates();
pairs.listeners.push(giveGenesTheirFates);

function visitGene(track, gene) {
  const neighbourhood = 6000, { fate } = gene;
  view.visit(track, [onTrack(track, gene), ...(fate?.query ? [fate.query] : [])], neighbourhood);
  showBases("gene", fate?.id);
}

if (data.fates || data.gained) {
  const statuses = (data.fates?.statuses ?? []).toSpliced(1, 0, "gained");
  table("genes", {
    rows: listedFates, types: statuses, firstSort: 2,
    columns: [
      { heading: "gene", look: "text", value: (f) => f.gene.name },
      { heading: "status", value: (f) => f.status, order: (f) => statuses.indexOf(f.status) },
      data.perRecord ? { heading: "query", look: "text long", value: (f) => recordName(1, f.queryRecord) }
        : { heading: "record", look: "text", value: (f) => recordName(f.track, f.gene.record), order: (f) => f.id },
      { heading: "start", look: "number", value: (f) => f.gene.start },
      { heading: "length", look: "number", value: (f) => f.length },
      { heading: "aligned", look: "number", value: (f) => f.aligned, order: (f) => f.aligned || 0, show: (share) => (isNaN(share) ? "" : `${share < 1 ? Math.min(99, Math.round(100 * share)) : 100}%`) },
      { heading: "changes", look: "text long", value: (f) => f.changes },
      { heading: "product", look: "text long", value: (f) => f.gene.product },
    ],
    genesOf: (f) => [f.gene.name],
    wordsOf: (f) => [f.gene.tag],
    colorOf: (f) => keyOfFate(f).color,
    choose(f) {
      pairs.choose([f.track ? undefined : f.gene.record, f.queryRecord]);
      visitGene(f.track, f.gene);
    },
  });
}
