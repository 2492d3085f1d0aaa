// The cells: their values, colours and words.
const million = 1e6, unlisted = 0, shown = 2, side = data.names.length;
const states = numbers(data.states, Uint8Array), values = numbers(data.values, Int32Array), details = numbers(data.details, Int32Array);

const indexOf = (row, column) => (row > column ? (row * (row - 1)) / 2 + column : (column * (column - 1)) / 2 + row);
const stateAt = (row, column) => (row === column ? shown : states[indexOf(row, column)]);
const valueAt = (row, column) => million - (row === column ? 0 : values[indexOf(row, column)]);
const shadeOf = (value) => (data.most ? 1 - Math.log1p(million - value) / Math.log1p(data.most) : (value / million - data.floor) / (1 - data.floor));
const shadeAt = (row, column) => shadeOf(valueAt(row, column));
const colorAt = (row, column) => data.colors[stateAt(row, column)] ?? rampColor(shadeAt(row, column));

// percent rounds millionths, with more decimals where they would else read as all or nothing.
function percent(value, decimals) {
  if (value === million || value === 0) return String(value / 1e4);
  const step = 10 ** (4 - decimals), rounded = Math.round(value / step) * step;
  return rounded === million || rounded === 0 ? percent(value, decimals + 1) : (rounded / 1e4).toFixed(decimals);
}

const figure = (value) => (data.most ? String(million - value) : percent(value, data.decimals));

function describe(row, column) {
  const state = stateAt(row, column), pair = `${data.names[row]} and ${data.names[column]}\n`;
  if (state === unlisted) return pair + "not listed";
  if (data.most) return `${pair}${data.measure} ${figure(valueAt(row, column))}`;
  const value = state === shown ? `${data.measure} ${percent(valueAt(row, column), data.decimals + 1)}%` : data.blankText;
  if (details.length === 0 || row === column) return pair + value;
  const [higher, lower, total] = [0, 1, 2].map((i) => percent(million - details[3 * indexOf(row, column) + i], 2));
  return `${pair}${value}; aligned ${row > column ? higher : lower}% and ${row > column ? lower : higher}%; total identity ${total}%`;
}
