// The table of rearrangements.
if (data.events) {
  const { types } = data.events, side = (track, [piece, start, length]) => ({ piece: tracks[track].pieces[piece], start, end: start + length });
  const rows = rowsOf(data.events.rows, 9, (row) => {
    const [track, type, reverse] = row, ref = side(track, row.subarray(3)), query = side(track + 1, row.subarray(6));
    return { track, type: types[type], reverse, ref, query, length: Math.max(ref.end - ref.start, query.end - query.start) };
  });
  const columnsOf = (heading, name, below) => [
    { heading, look: "text", value: (e) => (links.length > 1 ? `${tracks[e.track + below].name} ` : "") + e[name].piece.name, order: (e) => e.track * 1e12 + onAxis(e[name].piece, e[name].start) },
    { heading: "start", look: "number", value: (e) => e[name].start },
    { heading: "end", look: "number", value: (e) => e[name].end },
  ];
  table("events", {
    rows, types, firstSort: -2,
    columns: [
      { heading: "type", value: (e) => e.type },
      { heading: "length", look: "number", value: (e) => e.length },
      ...columnsOf("reference", "ref", 0),
      ...columnsOf("query", "query", 1),
      { heading: "strand", value: (e) => (e.reverse ? "−" : "+") },
    ],
    colorOf: (e) => data.kinds.find(({ text }) => text === e.type)?.color ?? "none",
    choose: (e) => view.visit(e.track, [e.ref, e.query].map(({ piece, start, end }) => rangeOnAxis(piece, start, end)), 600),
  });
}
