// The data of the page, as payload.go packs it.
const byId = (id) => document.getElementById(id);
const number = (n) => n.toLocaleString("en");
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

const payload = await (async () => {
  const text = atob(byId("payload").textContent), packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
})();
const numbersStart = payload.indexOf(10) + 1;
const data = JSON.parse(new TextDecoder().decode(payload.subarray(0, numbersStart)));

// numbers reads a list of signed varints.
function numbers({ start, count }, Type = Float64Array) {
  const list = new Type(count);
  for (let i = 0, at = numbersStart + start; i < count; i++) {
    let value = 0;
    for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
      byte = payload[at++];
      value += (byte & 127) * scale;
    }
    list[i] = value % 2 ? -(value + 1) / 2 : value / 2;
  }
  return list;
}

// rowsOf makes an object of each few numbers of a list. Make also gets the object before.
function rowsOf(list, width, make) {
  const all = numbers(list), rows = [];
  for (let i = 0; i < all.length; i += width) rows.push(make(all.subarray(i, i + width), rows.at(-1), rows.length));
  return rows;
}
