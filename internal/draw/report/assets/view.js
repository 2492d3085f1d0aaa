// The view that all the pictures share: a range of each track, and the marks of what was chosen.
const narrowest = 20;
const spanOf = ([from, to]) => to - from;
const around = ([from, to], span) => [(from + to - span) / 2, (from + to + span) / 2];
const moved = ([from, to], by) => [from + by, to + by];

// zoomed keeps one position of a range in its place.
function zoomed([from, to], factor, fixed = (from + to) / 2) {
  factor = Math.min(factor, Math.max(1, (to - from) / narrowest));
  return [fixed - (fixed - from) / factor, fixed + (to - fixed) / factor];
}

function fitted(range, { length }) {
  const span = Math.min(Math.max(spanOf(range), narrowest), length), start = clamp(around(range, span)[0], 0, length - span);
  return [start, start + span];
}

const view = {
  ranges: tracks.map(({ length }) => [0, length]),
  marks: [], // a range or nothing for each track
  listeners: [],
  beforeLead() {}, // gets the ranges that are given, by track

  isWhole() {
    return this.ranges.every((range, i) => spanOf(range) >= tracks[i].length);
  },

  show(ranges) {
    this.ranges = ranges.map((range, i) => fitted(range, tracks[i]));
    for (const listener of this.listeners) listener();
    address.write();
  },

  // lead shows ranges of neighbouring tracks, from the first on. The other tracks follow with what aligns.
  lead(first, ...given) {
    this.beforeLead([...Array(first), ...given]);
    const ranges = [...this.ranges], span = Math.max(...given.map(spanOf));
    given.forEach((range, i) => (ranges[first + i] = fitted(range, tracks[first + i])));
    const follow = (leader, next) => {
      const shift = nearestShift(links[Math.min(leader, next)], ranges[leader], next > leader, tracks[leader].length);
      ranges[next] = fitted(around(shift === null ? ranges[next] : moved(ranges[leader], shift), span), tracks[next]);
    };
    for (let i = first + given.length; i < tracks.length; i++) follow(i - 1, i);
    for (let i = first - 1; i >= 0; i--) follow(i + 1, i);
    this.show(ranges);
  },

  // visit marks ranges of neighbouring tracks, and shows them with their surroundings.
  visit(first, ranges, least) {
    this.marks = [];
    ranges.forEach((range, i) => (this.marks[first + i] = range));
    const span = Math.max(least, ...ranges.map((range) => 3 * spanOf(range)));
    this.lead(first, ...ranges.map((range) => around(range, span)));
  },

  reset() {
    this.marks = [];
    this.show(tracks.map(({ length }) => [0, length]));
  },
};

const rangesText = (ranges) => Array.from(ranges, (range) => range?.map(Math.round).join("-") ?? "").join();
const rangesIn = (text) => tracks.map((_, i) => /^(\d{1,15})-(\d{1,15})$/.exec(text.split(",")[i])?.slice(1).map(Number).sort((a, b) => a - b));
address.keep("mark", () => (view.marks.some(Boolean) ? rangesText(view.marks) : ""), (text) => (view.marks = rangesIn(text)));
address.keep("view", () => (view.isWhole() ? "" : rangesText(view.ranges)), (text) => view.show(rangesIn(text).map((range, i) => range ?? [0, tracks[i].length])));

const markColor = "#f0e44255";
