// The ribbons between two rows, by the rules of ribbon/bands.go.
const byIdentity = () => byId("color").value === "identity";

// joined makes one ribbon of those in view that the eye cannot part.
function joined(link, upper, lower, shaded) {
  const chains = [], [left, right] = upper.range, [low, high] = lower.range;
  const joins = (x0, x1, y0, y1) => Math.abs(x0 - x1) <= 1.5 * upper.perPixel && Math.abs(y0 - y1) <= 1.5 * lower.perPixel;
  next: for (const l of link) {
    const above = l.x1 > left && l.x0 < right, below = Math.max(l.y0, l.y1) > low && Math.min(l.y0, l.y1) < high;
    if ((!above && !below) || (shaded && l.columns === 0)) continue;
    for (let i = chains.length - 1; i >= Math.max(0, chains.length - 8); i--) {
      const r = chains[i], fits = shaded ? r.x1 - r.x0 < 4 * upper.perPixel || r.columns < 200 : r.style === l.style;
      if (!fits || r.falls !== l.falls || l.x1 <= r.x1 || !joins(r.x1, l.x0, r.y1, l.y0) || l.y1 < r.y1 !== r.falls) continue;
      [r.x1, r.y1] = [l.x1, l.y1];
      r.columns += l.columns;
      r.identical += l.identical;
      continue next;
    }
    chains.push({ ...l });
  }
  return chains;
}

// chainsOf returns the ribbons in the order of drawing. Whole chains lie beneath their shaded parts, or white would show at the seams.
function chainsOf(link, upper, lower) {
  const whole = joined(link, upper, lower, false), layer = (r) => (byIdentity() ? 0 : Math.min(r.style, 1));
  const chains = byIdentity() ? [...whole.filter((r) => r.columns > 0), ...joined(link, upper, lower, true)] : whole;
  return chains.sort((a, b) => b.x1 - b.x0 - (a.x1 - a.x0)).slice(0, 5000).sort((a, b) => layer(a) - layer(b));
}

// bandOf returns a chain's ends in pixels. One that reaches far out of view is cut, or the browser would lose its precision.
function bandOf({ x0, x1, y0, y1 }, upper, lower) {
  const near = (x) => clamp(x, -1e5, 1e5);
  return [upper.at(x0), upper.at(x1), lower.at(y0), lower.at(y1)].map(near);
}

function drawRibbons(pen, link, upper, lower, keys) {
  const top = upper.bottom, bottom = lower.top, high = fine(top + (bottom - top) / 3), low = fine(bottom - (bottom - top) / 3);
  const left = Math.min(upper.left, lower.left), right = Math.max(upper.right, lower.right);
  upper.chains = chainsOf(link, upper, lower);
  const palestEvent = 0.5 * Math.min(1, 12 / upper.chains.filter(({ style }) => style).length);
  pen.within(`M${upper.left} ${top}H${upper.right}L${right} ${top + 1}V${bottom - 1}L${lower.right} ${bottom}H${lower.left}L${left} ${bottom - 1}V${top + 1}z`, () => {
    for (const r of upper.chains) {
      const [x0, x1, y0, y1] = bandOf(r, upper, lower), width = Math.max(x1 - x0, Math.abs(y1 - y0));
      let strength = Math.min(1, width), spare = Math.max(0, 1 - width) / 2, color = data.kinds[r.style].color;
      if (r.style && !byIdentity()) strength = Math.max(strength, palestEvent);
      if (strength < 0.06) continue;
      if (byIdentity()) color = rampColor((r.identical / r.columns - data.lowest) / (1 - data.lowest));
      else {
        strength *= 0.8;
        keys.add(data.kinds[r.style]);
      }
      // A ribbon whose other end is out of view would hide those that are whole.
      if (x1 < upper.left || x0 > upper.right || Math.max(y0, y1) < lower.left || Math.min(y0, y1) > lower.right) strength /= 3;
      const [a, b, c, d] = [x0 - spare, x1 + spare, y0 + (r.falls ? spare : -spare), y1 - (r.falls ? spare : -spare)].map(fine);
      const opacity = Math.round(255 * strength).toString(16).padStart(2, "0");
      pen.fill(`M${a} ${top}C${a} ${high} ${c} ${low} ${c} ${bottom}H${d}C${d} ${low} ${b} ${high} ${b} ${top}z`, color + opacity);
    }
  });
  if (upper.chains.length === 0) pen.text("Nothing aligns", (left + right) / 2, (top + bottom) / 2, { color: grey });
}

// chainAt returns the topmost ribbon at a point.
function chainAt(upper, lower, x, y) {
  const t = (y - upper.bottom) / (lower.top - upper.bottom), along = t * t * (3 - 2 * t);
  return upper.chains?.findLast((chain) => {
    const [x0, x1, y0, y1] = bandOf(chain, upper, lower), sides = [x0 + (y0 - x0) * along, x1 + (y1 - x1) * along];
    return x >= Math.min(...sides) - 0.5 && x <= Math.max(...sides) + 0.5;
  });
}
