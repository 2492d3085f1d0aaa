// The overview, the clusters, and the quality of each genome.
const groups = clusters.filter((members) => members.length > 1), grouped = groups.reduce((sum, members) => sum + members.length, 0);
byId("overview").append(
  element("b", {}, groups.length ? `${plural(groups.length, "cluster")} with ${number(grouped)} of the ${number(genomes.length)} genomes` : "No cluster"),
  `, at a threshold of ${plural(data.threshold, "SNP")}. The core is ${plural(data.core, "base")}, ${percent(data.core / refLength)} of the reference, and holds ${plural(columns.length, "SNP")}.`);

function link(text, act) {
  return element("button", { type: "button", onclick: () => (act(), matrix.scrollIntoView({ block: "nearest" })) }, text);
}
const pairLink = (a, b) => (b < 0 ? "" : link(`${genomes[b].name}, at ${number(distanceBetween(a, b))}`, () => showPair(a, b)));
function clusterLink(cluster) {
  const members = clusters[cluster - 1], color = clusterColor(cluster);
  const show = () => look(members[0] - 1, members[0] - 1, members.at(-1) - members[0] + 3);
  return color ? [element("span", { className: "swatch", style: `background: ${color}` }), link(`cluster ${cluster}`, show)] : cluster ? "alone" : "left out";
}

byId("clusters-note").textContent = groups.length ? "A chain of distances within the threshold links the genomes of a cluster, so two of them can be further apart." : "No two genomes are within the threshold.";
fillTable(byId("clusters"), groups.length ? [
  { title: "cluster", cell: (members) => clusterLink(genomes[members[0]].cluster) },
  { title: "genomes", numeric: true, cell: (members) => number(members.length) },
  { title: "distances within", numeric: true, cell(members) {
    let [least, most] = [Infinity, 0];
    for (const i of members) for (const j of members) if (j < i) [least, most] = [Math.min(least, distanceBetween(i, j)), Math.max(most, distanceBetween(i, j))];
    return least === most ? number(most) : `${number(least)} to ${number(most)}`;
  } },
  { title: "nearest outside", cell(members) {
    const pairs = members.map((i) => [i, nearestTo(i, (j) => genomes[j].cluster !== genomes[i].cluster)]);
    return pairs[0][1] < 0 ? "" : pairLink(...pairs.reduce((a, b) => (distanceBetween(...b) < distanceBetween(...a) ? b : a)));
  } },
  { title: "members", cell(members) {
    const most = 12, names = members.map((i) => genomes[i].name).sort();
    return names.slice(0, most).join(", ") + (names.length > most ? ` and ${number(names.length - most)} more` : "");
  } },
] : [], groups);

const median = (of) => genomes.map(of).sort((a, b) => a - b)[genomes.length >> 1];
const usual = { length: median((g) => g.length), aligned: median((g) => g.aligned) };
genomes.forEach((g, i) => Object.assign(g, { index: i, nearest: nearestTo(i) }));
const ifIncluded = (show) => (g) => (g.cluster ? show(g) : "");
const qualities = [
  { title: "genome", key: (g) => g.name, cell: (g) => g.name + (g.index === data.ref ? " (reference)" : "") },
  { title: "cluster", key: (g) => g.cluster, cell: (g) => clusterLink(g.cluster), odd: (g) => !g.cluster },
  { title: "nearest", key: ifIncluded((g) => distanceBetween(g.index, g.nearest)), cell: ifIncluded((g) => pairLink(g.index, g.nearest)) },
  { title: "length", numeric: true, key: (g) => g.length, cell: (g) => number(g.length), odd: (g) => Math.abs(g.length / usual.length - 1) > 0.15 },
  { title: "ambiguous bases", numeric: true, key: (g) => -g.ambiguous, cell: (g) => number(g.ambiguous), odd: (g) => g.ambiguous > 0.02 * g.length },
  { title: "reference aligned", numeric: true, key: (g) => g.aligned, cell: (g) => percent(g.aligned), odd: (g) => g.aligned < usual.aligned - 0.1 },
  { title: "core known", numeric: true, key: (g) => g.sites, cell: ifIncluded((g) => percent(g.sites / (data.core || 1))), odd: (g) => g.cluster && g.sites < 0.95 * data.core },
  { title: "core lost through it", numeric: true, key: (g) => -g.lost, cell: ifIncluded((g) => number(g.lost)), odd: (g) => g.lost > 0.02 * refLength && g.lost > 3 * usualLoss },
  { title: "SNPs from the reference", numeric: true, key: ifIncluded((g) => snpsBetween(g.index, data.ref)), cell: ifIncluded((g) => number(snpsBetween(g.index, data.ref))) },
];
const usualLoss = median((g) => g.lost), byName = data.genomes.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));

function listGenomes(key, sign) {
  const heads = qualities.map((q) => ({ ...q, title: element("button", { type: "button", onclick: () => listGenomes(q.key, q.key === key ? -sign : 1) }, q.title) }));
  fillTable(byId("genomes"), heads, byName.toSorted((a, b) => sign * (key(a) < key(b) ? -1 : Number(key(a) > key(b)))));
}
// Those that need a look come first.
listGenomes((g) => (qualities.some((q) => q.odd?.(g)) ? 0 : g.cluster), 1);
