// With --per-record a record aligns with many others, so the tracks show one pair of records at a time. The dot plot shows all.
const pairs = {
  records: [], // the chosen one of each track
  listeners: [],

  // bounds returns the range that a track may show.
  bounds(track) {
    const pieces = tracks[track].piecesOf.get(this.records[track]);
    return pieces ? [pieces[0].from, pieces.at(-1).to] : [0, tracks[track].length];
  },

  // fitted moves a range within those bounds.
  fitted(track, range) {
    const [from, to] = this.bounds(track);
    return moved(fitted(moved(range, -from), { length: to - from }), from);
  },

  shown: (track) => pairs.fitted(track, view.ranges[track]),

  // choose takes a record of each track. One that is undefined stays if it aligns with the other, or else becomes its best partner.
  choose() {},
};

if (data.perRecord && tracks.every(({ pieces }) => pieces.length)) {
  const byRecords = new Map(), selects = [byId("pair-ref"), byId("pair-query")];
  for (const line of links[0]) {
    const records = [pieceAt(tracks[0], line.x0).record, pieceAt(tracks[1], Math.min(line.y0, line.y1)).record], key = String(records);
    if (!byRecords.has(key)) byRecords.set(key, { records, link: [], identical: 0 });
    byRecords.get(key).link.push(line);
    byRecords.get(key).identical += line.identical;
  }
  const bestFirst = [...byRecords.values()].sort((a, b) => b.identical - a.identical);
  const completed = (given) => {
    const [kept, best] = [pairs.records, bestFirst.find(({ records }) => records.every((r, i) => r === (given[i] ?? r)))?.records]
      .map((others) => tracks.map(({ pieces }, i) => given[i] ?? others?.[i] ?? pieces[0].record));
    return byRecords.has(String(kept)) ? kept : best;
  };
  pairs.choose = (given) => {
    pairs.records = completed(given);
    links[0] = byRecords.get(String(pairs.records))?.link ?? [];
    selects.forEach((select, i) => (select.value = pairs.records[i]));
    for (const listener of pairs.listeners) listener();
  };
  const recordAt = (track, range) => range && pieceAt(tracks[track], (range[0] + range[1]) / 2).record;
  view.beforeLead = (ranges) => pairs.choose(tracks.map((_, i) => recordAt(i, ranges[i])));
  // The dot plot may move off the pair.
  view.listeners.push(() => {
    const left = view.ranges.map((range, i) => (range[1] <= pairs.bounds(i)[0] || range[0] >= pairs.bounds(i)[1] ? recordAt(i, range) : undefined));
    if (left.some((record) => record !== undefined)) pairs.choose(left);
  });
  selects.forEach((select, i) => {
    for (const record of tracks[i].piecesOf.keys()) select.add(new Option(recordName(i, record), record));
    select.addEventListener("input", () => {
      const range = pairs.shown(0), zoomed = !view.isWhole() && i === 1, other = pairs.records[0];
      pairs.choose(tracks.map((_, track) => (track === i ? Number(select.value) : undefined)));
      // The same place in the next genome is what one compares.
      if (!zoomed || other !== pairs.records[0] || links[0].length === 0) return view.reset();
      view.marks.length = Math.min(view.marks.length, 1);
      view.lead(0, range);
    });
  });
  const first = String(completed([undefined, tracks[1].pieces[0].record]));
  address.keep("pair", () => (String(pairs.records) === first ? "" : String(pairs.records)), (text) => {
    const given = text.split(",").map(Number);
    pairs.choose(text && tracks.every(({ piecesOf }, i) => piecesOf.has(given[i])) ? given : first.split(",").map(Number));
    view.show(view.ranges);
  });
}
