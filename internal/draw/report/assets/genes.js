// What became of the reference's genes, and the table of those that changed. Per record a gene has a fate in each of the query's.
const fates = !data.fates ? [] : rowsOf(data.fates.rows, 5, ([status, unaligned, record, start, length], _, id) => {
  const { genes } = tracks[0], gene = genes[id % genes.length], type = data.fates.statuses[status];
  const query = record >= 0 && onTrack(1, { record, start, end: start + length });
  return { id, gene, type, status: type, aligned: 1 - unaligned / 1e6, changes: data.fates.changes[id], length: gene.end - gene.start, query, queryRecord: Math.floor(id / genes.length) };
});

function giveGenesTheirFates() {
  const { genes } = tracks[0];
  for (const gene of genes) gene.fate = fates[(pairs.records[1] ?? 0) * genes.length + gene.id];
}
giveGenesTheirFates();
pairs.listeners.push(giveGenesTheirFates);

function visitGene(track, gene) {
  const neighbourhood = 6000, { fate } = gene;
  view.visit(track, [onTrack(track, gene), ...(fate?.query ? [fate.query] : [])], neighbourhood);
  showBases("gene", fate?.id);
}

if (data.fates) {
  const { statuses } = data.fates;
  table("genes", {
    rows: fates.filter(({ status }) => status !== "identical"), types: statuses, firstSort: 2,
    columns: [
      { heading: "gene", look: "text", value: (f) => f.gene.name },
      { heading: "status", value: (f) => f.status, order: (f) => statuses.indexOf(f.status) },
      data.perRecord ? { heading: "query", look: "text long", value: (f) => recordName(1, f.queryRecord) }
        : { heading: "record", look: "text", value: (f) => recordName(0, f.gene.record), order: (f) => f.id },
      { heading: "start", look: "number", value: (f) => f.gene.start },
      { heading: "length", look: "number", value: (f) => f.length },
      { heading: "aligned", look: "number", value: (f) => f.aligned, show: (share) => `${share < 1 ? Math.min(99, Math.round(100 * share)) : 100}%` },
      { heading: "changes", look: "text long", value: (f) => f.changes },
      { heading: "product", look: "text long", value: (f) => f.gene.product },
    ],
    genesOf: (f) => [f.gene.name],
    wordsOf: (f) => [f.gene.tag],
    colorOf: (f) => keyOfFate(f).color,
    choose(f) {
      pairs.choose([f.gene.record, f.queryRecord]);
      visitGene(0, f.gene);
    },
  });
}
