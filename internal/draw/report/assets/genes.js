// What became of the reference's genes, and the table of those that changed.
function visitGene(track, { arrow, query }) {
  const neighbourhood = 6000;
  view.visit(track, [[arrow.from, arrow.to], ...(query ? [query] : [])], neighbourhood);
}

if (data.fates) {
  const { statuses, changes } = data.fates, fates = numbers(data.fates.rows);
  for (const gene of tracks[0].genes) {
    const [status, unaligned, piece, start, length] = fates.subarray(5 * gene.id);
    Object.assign(gene, { status: statuses[status], type: statuses[status], aligned: 1 - unaligned / 1e6, changes: changes[gene.id], length: gene.end - gene.start, words: gene.tag });
    if (piece >= 0) gene.query = rangeOnAxis(tracks[1].pieces[piece], start, start + length);
  }
  table("genes", {
    rows: tracks[0].genes.filter(({ status }) => status !== "identical"), types: statuses, firstSort: 2,
    columns: [
      { heading: "gene", look: "text", value: (g) => g.name },
      { heading: "status", value: (g) => g.status, order: (g) => statuses.indexOf(g.status) },
      { heading: "reference", look: "text", value: (g) => pieceAt(tracks[0], g.arrow.from).name, order: (g) => g.arrow.from },
      { heading: "start", look: "number", value: (g) => g.start },
      { heading: "length", look: "number", value: (g) => g.length },
      { heading: "aligned", look: "number", value: (g) => g.aligned, show: (share) => `${share < 1 ? Math.min(99, Math.round(100 * share)) : 100}%` },
      { heading: "changes", look: "text long", value: (g) => g.changes },
      { heading: "product", look: "text long", value: (g) => g.product },
    ],
    colorOf: (g) => geneKey(g).color,
    choose: (g) => visitGene(0, g),
  });

  function showTable(chosen) {
    for (const id of ["events", "genes"]) {
      byId(`${id}-panel`).hidden = id !== chosen;
      byId(`${id}-tab`).setAttribute("aria-pressed", id === chosen);
    }
    address.write();
  }
  for (const id of ["events", "genes"]) byId(`${id}-tab`).addEventListener("click", () => showTable(id));
  address.keep("table", () => (byId("genes-panel").hidden ? "" : "genes"), (text) => showTable(text === "genes" ? text : "events"));
}
