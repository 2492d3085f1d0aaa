// The ribbons: the reference above, the query below, over the ranges that the dot plot shows.
{
  const canvas = document.getElementById("ribbons");
  const blocks = unpack(data.blocks).sort((a, b) => b.x1 - b.x0 - (a.x1 - a.x0));
  const margin = 26, bar = 6;

  view.listeners.push(() => {
    const context = contextOf(canvas), width = canvas.clientWidth, top = margin, bottom = canvas.clientHeight - margin;
    const atX = scaleOf(view.x, 0, width), atY = scaleOf(view.y, 0, width), middle = (top + bottom) / 2;
    context.fillText(data.x.name, width / 2, 9, width);
    context.fillText(data.y.name, width / 2, bottom + margin - 9, width);
    for (const [axis, at, y] of [[data.x, atX, top - bar], [data.y, atY, bottom]]) {
      axis.records.forEach((record, i) => {
        const start = Math.max(0, at(record.offset)), end = Math.min(width, at(record.offset + record.length));
        context.fillStyle = i % 2 ? "#999" : "#444";
        if (end > start) context.fillRect(start, y, end - start, bar);
      });
    }
    for (const b of blocks) {
      const [x0, x1, y0, y1] = [atX(b.x0), atX(b.x1), atY(b.y0), atY(b.y1)];
      if ((x1 < 0 || x0 > width) && (Math.max(y0, y1) < 0 || Math.min(y0, y1) > width)) continue;
      context.beginPath();
      context.moveTo(x0, top);
      context.bezierCurveTo(x0, middle, y0, middle, y0, bottom);
      context.lineTo(y1, bottom);
      context.bezierCurveTo(y1, middle, x1, middle, x1, top);
      context.fillStyle = b.color + "80";
      context.fill();
    }
  });
}
