// The table of rearrangements.
const events = !data.events ? [] : rowsOf(data.events.rows, 9, (row, _, id) => {
  const side = ([record, start, length]) => ({ record, start, end: start + length });
  const [track, type, reverse] = row, ref = side(row.subarray(3)), query = side(row.subarray(6));
  const ranges = [onTrack(track, ref), onTrack(track + 1, query)];
  return { id, track, type: data.events.types[type], reverse, ref, query, ranges, length: Math.max(ref.end - ref.start, query.end - query.start) };
});

const eventText = () => [];

if (data.events) {
  const columnsOf = (heading, name, below) => [
    { heading, look: "text", value: (e) => (links.length > 1 ? `${tracks[e.track + below].name} ` : "") + recordName(e.track + below, e[name].record), order: (e) => e.track * 1e12 + e.ranges[below][0] },
    { heading: "start", look: "number", value: (e) => e[name].start },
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
    ],
    colorOf: (e) => data.kinds.find(({ text }) => text === e.type)?.color ?? "none",
    choose(e) {
      view.visit(e.track, e.ranges, 600);
      showBases("event", e.id);
    },
  });
}
