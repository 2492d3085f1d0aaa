// The tree. Each node has its depth in SNPs, its row, and the leaves from first up to end.
const nodes = [];
{
  const open = [];
  let leaves = 0;
  readAll(data.tree, (next) => {
    const parent = open.pop(), children = next(), depth = (parent?.depth ?? 0) + next() / 100;
    const node = { parent, depth, children: [], first: leaves, end: children ? 0 : ++leaves };
    parent?.children.push(node);
    nodes.push(node);
    if (children) open.push(node, node);
  });
  for (const node of nodes.toReversed()) {
    const [above, below] = node.children;
    Object.assign(node, above ? { end: below.end, row: (above.row + below.row) / 2 } : { row: node.first + 0.5 });
  }
}

// drawTree draws the leaves from one up to another. Their own clade fills the width, so that zooming in shows short branches.
function drawTree(pen, { left, right, top, bottom }, first, end, yOf) {
  const shown = nodes.filter((node) => node.first < end && node.end > first);
  const low = shown.findLast((node) => node.first <= first && node.end >= end).depth;
  const span = Math.max(1, shown.reduce((most, node) => Math.max(most, node.depth - low), 0));
  const xOf = (depth) => fine(Math.max(left, left + 6 + ((depth - low) / span) * (right - left - 6)));
  const y = (node) => fine(clamp(yOf(node.row), top - 2, bottom + 2));
  let branches = "", guides = "";
  for (const node of shown.filter((n) => n.depth >= low)) {
    const [above, below] = node.children;
    if (node.parent) branches += `M${xOf(node.parent.depth)} ${y(node)}H${xOf(node.depth)}`;
    if (above) branches += `M${xOf(node.depth)} ${y(above)}V${y(below)}`;
    else if (yOf(1) - yOf(0) > 8) guides += `M${xOf(node.depth)} ${y(node)}H${right}`;
  }
  pen.within(boxPath(left, top, right - left + 1, bottom - top), () => {
    pen.stroke(guides, "#e3e7eb");
    pen.stroke(branches, ink, yOf(1) - yOf(0) > 3 ? 1.2 : 0.6);
  });
  const scale = roundBelow(span / 3);
  pen.stroke(`M${xOf(low)} ${top - 14}v4H${xOf(low + scale)}v-4`, grey);
  pen.text(plural(scale, "SNP"), xOf(low), top - 23, { size: 11, anchor: "start", color: grey });
}
