// The alignment as columns. A column has a cell for each genome, { at, letter } or null, and the run that it lies in, or null.
// One that stands for the middle of a long insertion has the number of bases skipped.
const pairKey = (record, queryRecord) => (data.perRecord ? `${record} ${queryRecord}` : record);

// alignedBlocks has, by pair and in the reference's order, the stretches in which base faces base.
const alignedBlocks = lazily(() => {
  const byPair = new Map();
  let before;
  readAll(baseData.blocks, (next) => {
    const length = next(), deleted = next(), block = { follows: deleted >= 0, inserted: 0 };
    if (block.follows) {
      Object.assign(block, { run: before.run, start: before.end + deleted, inserted: next() });
      block.query = block.run.reverse ? before.query - block.inserted - length : before.query + before.end - before.start + block.inserted;
    } else {
      const [record, start, queryRecord, query] = [next(), next(), next(), next()];
      Object.assign(block, { run: { key: pairKey(record, queryRecord), record: queryRecord, reverse: deleted === -2 }, start, query });
    }
    block.end = block.start + length;
    if (!byPair.has(block.run.key)) byPair.set(block.run.key, []);
    byPair.get(block.run.key).push((before = block));
  });
  return byPair;
});
const unlisted = lazily(() => variantsOf(baseData.unlisted));

// queryColumns returns those of some bases of the query from a position on, up or down, without their middle if they are many.
function queryColumns({ record, reverse }, first, count, run) {
  const column = (i, at = reverse ? first - i : first + i) => ({ cells: [null, { at, letter: onStrand(letterAt(1, record, at), reverse) }], run });
  const some = (from, length) => Array.from({ length }, (_, i) => column(from + i)), { flank } = baseData;
  return count <= 2 * flank ? some(0, count) : [...some(0, flank), { cells: [null, null], run, skipped: count - 2 * flank }, ...some(count - flank, flank)];
}

// loneColumns returns those of a range of the query that faces nothing.
const loneColumns = ({ record, start, end }) => Array.from({ length: end - start }, (_, i) => ({ cells: [null, { at: start + i, letter: letterAt(1, record, start + i) }], run: null }));

// columnsOf returns those of a range of the reference, with the insertions inside it, on its forward strand.
function columnsOf(range, queryRecord) {
  const { record, start, end } = range, blocks = alignedBlocks().get(pairKey(record, queryRecord)) ?? [], columns = [];
  const substitutions = [variants, unlisted()].flatMap((list) => variantsIn(list, range)).filter((v) => v.base && (!data.perRecord || v.queryRecord === queryRecord));
  const substituted = new Map(substitutions.map((v) => [v.start, v.base]));
  let at = start;
  function addUpTo(limit, run, queryAt) {
    for (; at < Math.min(limit, end); at++) {
      const letter = letterAt(0, record, at), there = queryAt?.(at);
      // What faces an ambiguous base is no substitution.
      const own = queryAt && (excerpts()[0].ambiguousAt(record, at) || excerpts()[1].ambiguousAt(run.record, there));
      const facing = own ? onStrand(letterAt(1, run.record, there), run.reverse) : substituted.get(at) ?? letter;
      columns.push({ cells: [{ at, letter }, queryAt ? { at: there, letter: facing } : null], run });
    }
  }
  for (let i = firstWhere(blocks, (b) => b.end >= start); i < blocks.length && at < end; i++) {
    const b = blocks[i], { reverse } = b.run, queryAt = (position) => b.query + (reverse ? b.end - 1 - position : position - b.start);
    addUpTo(b.start, b.follows ? b.run : null);
    if (b.start > start && b.start < end) columns.push(...queryColumns(b.run, queryAt(b.start - b.inserted), b.inserted, b.run));
    addUpTo(b.end, b.run, queryAt);
  }
  addUpTo(end, null);
  return columns;
}

// oriented returns columns as they read on one strand.
const oriented = (columns, reverse) =>
  (reverse ? columns.map((c) => ({ ...c, cells: c.cells.map((cell) => cell && { at: cell.at, letter: onStrand(cell.letter, true) }) })).reverse() : columns);
