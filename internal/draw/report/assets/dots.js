// The lines of the dot plot that are in view. It returns how many those are.
function drawDots(pen, lines, [[left, right], [low, high]], atX, atY, width, color) {
  const paths = new Map(), dots = new Set();
  let visible = 0;
  for (const l of lines) {
    if (l.x1 < left || l.x0 > right || Math.max(l.y0, l.y1) < low || Math.min(l.y0, l.y1) > high) continue;
    // A line far longer than the view is cut to it, or the browser would lose its precision.
    const slope = (l.y1 - l.y0) / (l.x1 - l.x0 || 1), from = Math.max(l.x0, left), to = Math.min(l.x1, right);
    const x0 = atX(from), y0 = atY(l.y0 + slope * (from - l.x0)), x1 = atX(to), y1 = atY(l.y1 - slope * (l.x1 - to));
    visible++;
    const pixel = Math.round(x0) * 16384 + Math.round(y0), isDot = x1 - x0 < 1 && Math.abs(y1 - y0) < 1;
    const alone = isDot && !dots.has(pixel);
    if (isDot && !alone && dots.has(-pixel)) continue;
    if (isDot) dots.add(alone ? pixel : -pixel);
    // A dot that is alone in its pixel is mostly chance, and is drawn lighter.
    const style = (color ?? data.plot.colors[l.style]) + (alone ? "60" : "ff");
    paths.set(style, (paths.get(style) ?? "") + `M${fine(x0)} ${fine(y0)}l${fine(x1 - x0 + 0.01)} ${fine(y1 - y0)}`);
  }
  for (const [style, path] of paths) pen.stroke(path, style, width);
  return visible;
}
