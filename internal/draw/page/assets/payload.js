// The data of the page, as payload.go packs it.
const byId = (id) => document.getElementById(id);
const number = (n) => n.toLocaleString("en");
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

function bytesOf(id) {
  const text = atob(byId(id).textContent), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

// unpack returns the data that Pack has packed. Each list in it gets the bytes of the numbers.
async function unpack(id) {
  const stream = new Blob([bytesOf(id)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const all = new Uint8Array(await new Response(stream).arrayBuffer()), end = all.indexOf(10) + 1, bytes = all.subarray(end);
  function link(value) {
    if (!value || typeof value !== "object") return value;
    if (!Array.isArray(value) && Object.keys(value).join() === "start,count") value.bytes = bytes;
    else Object.values(value).forEach(link);
    return value;
  }
  return link(JSON.parse(new TextDecoder().decode(all.subarray(0, end))));
}
const data = await unpack("payload");

// numbers reads a list of signed varints.
function numbers({ bytes, start, count }, Type = Float64Array) {
  const list = new Type(count);
  for (let i = 0, at = start; i < count; i++) {
    let value = 0;
    for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
      byte = bytes[at++];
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

// readAll is for rows of different widths. It calls read, which takes the next number with its argument, until none is left.
function readAll(list, read) {
  const all = numbers(list);
  let at = 0;
  for (const next = () => all[at++]; at < all.length; ) read(next);
}
