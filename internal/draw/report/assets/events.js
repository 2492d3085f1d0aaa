// The table of rearrangements.
const events = !data.events ? [] : rowsOf(data.events.rows, 10, (row, _, id) => {
  const side = ([record, start, length]) => ({ record, start, end: start + length });
  const [track, type, reverse] = row, ref = side(row.subarray(3)), query = side(row.subarray(6));
  const ranges = [onTrack(track, ref), onTrack(track + 1, query)];
  const { genes = [], more = 0, broken = [], site } = data.events.contexts[id] ?? {};
  return { genes, more, broken, site, homology: row[9], id, track, type: data.events.types[type], reverse, ref, query, ranges, length: Math.max(ref.end - ref.start, query.end - query.start) };
});

function genesText({ genes, more, broken }, most = 30) {
  const rest = Math.max(0, genes.length - most) + more;
  return [broken.length && `breaks ${broken.join(", ")}`, genes.length && `holds ${genes.slice(0, most).join(", ")}${rest ? ` and ${number(rest)} more` : ""}`].filter(Boolean).join("; ");
}

const eventText = (e) => [
  e.site && e.type !== "insertion" && `It landed after ${recordName(0, e.site[0])}:${number(e.site[1])}.`,
  genesText(e) && `It ${genesText(e)}.`,
  e.homology > 0 && `Its breakpoints share ${number(e.homology)} ${e.homology === 1 ? "base" : "bases"}, and could slide as far.`,
];

if (data.events) {
  const hasGenes = events.some((e) => e.genes.length + e.broken.length > 0);
  // A lone record's name gives way to the genes.
  const columnsOf = (heading, name, below, named = !hasGenes || tracks[below].piecesOf.size > 1) => [
    ...(named ? [{ heading, look: "text", value: (e) => (links.length > 1 ? `${tracks[e.track + below].name} ` : "") + recordName(e.track + below, e[name].record), order: (e) => e.track * 1e12 + e.ranges[below][0] }] : []),
    { heading: named ? "start" : `${name} start`, look: "number", value: (e) => e[name].start },
    { heading: "end", look: "number", value: (e) => e[name].end },
  ];
  table("events", {
    rows: events, types: data.events.types, firstSort: -2,
    columns: [
      { heading: "type", value: (e) => e.type },
      { heading: "length", look: "number", value: (e) => e.length },
      ...columnsOf("reference", "ref", 0),
      ...columnsOf("query", "query", 1),
      { heading: "strand", value: (e) => (e.reverse ? "−" : "+") },
      ...(hasGenes ? [{ heading: "genes", look: "text long", value: (e) => genesText(e, 8) }] : []),
    ],
    ...(hasGenes && { choices: { effect: [["breaks a gene", (e) => e.broken.length > 0], ["holds a gene", (e) => e.genes.length > 0]] } }),
    genesOf: hasGenes && ((e) => [...e.broken, ...e.genes]),
    colorOf: (e) => data.kinds.find(({ text }) => text === e.type)?.color ?? "none",
    choose(e) {
      view.visit(e.track, e.ranges, 600);
      showBases("event", e.id);
    },
  });
}
