// The bases that the page holds of each genome, as bases.go and excerpt.go pack them.
const baseData = data.variants ? await unpack("base-lists") : null;
const lazily = (make, value) => () => (value ??= make());

function excerptOf({ offset, ...lists }, codes) {
  const endToEnd = (list, width, unit = 1) => rowsOf(list, width, ([gap, length, letter], before) => {
    const start = (before?.end ?? 0) + gap * unit;
    return { start, end: start + length * unit, letter, held: before ? before.held + before.end - before.start : 4 * offset };
  });
  const records = endToEnd(lists.origins, 2), stretches = endToEnd(lists.stretches, 2, baseData.chunk), ambiguous = endToEnd(lists.ambiguous, 3);
  const holding = (list, at, found = list[firstWhere(list, ({ end }) => end > at)]) => found?.start <= at && found;
  return {
    lengthOf: (record) => records[record].end - records[record].start,
    letterAt(record, position) {
      const at = records[record].start + position, stretch = holding(stretches, at), unknown = holding(ambiguous, at);
      if (position < 0 || at >= records[record].end) return "";
      if (unknown || !stretch) return unknown ? String.fromCharCode(unknown.letter) : "";
      const held = stretch.held + at - stretch.start;
      return baseOfCode[(codes[held >> 2] >> (2 * (held & 3))) & 3];
    },
    ambiguousAt: (record, position) => holding(ambiguous, records[record].start + position),
  };
}

const excerpts = lazily(() => {
  const codes = bytesOf("base-codes");
  return baseData.excerpts.map((lists) => excerptOf(lists, codes));
});

// letterAt returns a base of a track's genome, or "" if the page does not hold it.
const letterAt = (track, record, position) => excerpts()[track].letterAt(record, position);

// clipped returns a range of a record with some bases on either side, as far as there are any.
const clipped = (track, { record, start, end }, flank) => ({ record, start: Math.max(0, start - flank), end: Math.min(excerpts()[track].lengthOf(record), end + flank) });

const complementOf = Object.fromEntries(["AT", "CG", "RY", "KM", "BV", "DH"].flatMap(([a, b]) => [[a, b], [b, a]]));
const onStrand = (letter, reverse) => (reverse ? complementOf[letter] ?? letter : letter);
