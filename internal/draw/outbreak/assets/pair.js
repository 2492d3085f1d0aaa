// The SNPs of the chosen pair. A change to a protein is told against the reference, for the genome that has it.
const mostRows = 500, bases = "ACGT";

const effectsOf = ({ site, letters }, side) => data.effects?.[4 * site + letters[side]] ?? [];
const genesOf = (snp) => [...new Set([0, 1].flatMap((side) => effectsOf(snp, side).map(([gene]) => gene)))].join(", ");
const told = ([, kind, change]) => (kind === "synonymous" ? kind : kind === "peptide" || /^(missense|stop_|start_)/.test(kind) ? change : `${kind} ${change}`);
const changesOf = (snp, side) => [...new Set(effectsOf(snp, side).map(told))].join(", ");

function listSNPs() {
  const words = byId("filter").value.toLowerCase().replaceAll(",", "").split(/\s+/).filter(Boolean);
  const matches = (snp) => {
    const cells = `${placeOf(columns[snp.site]).replaceAll(",", "")} ${genesOf(snp)} ${changesOf(snp, 0)} ${changesOf(snp, 1)}`.toLowerCase();
    return words.every((word) => cells.includes(word));
  };
  const found = words.length ? chosen.snps.filter(matches) : chosen.snps;
  const allele = (side) => ({
    title: element("span", { title: genomes[side ? chosen.b : chosen.a].name }, shorten(genomes[side ? chosen.b : chosen.a].name, 14, 125)),
    cell: (snp) => [element(snp.letters[side] === refLetters[snp.site] ? "span" : "b", {}, bases[snp.letters[side]]), ` ${changesOf(snp, side)}`],
  });
  const heads = [{ title: "position", numeric: true, cell: (snp) => placeOf(columns[snp.site]) }, data.effects && { title: "gene", cell: genesOf }, allele(0), allele(1)];
  fillTable(byId("snps"), found.length ? heads.filter(Boolean) : [], found.slice(0, mostRows));
  byId("pair-count").value = !data.changes ? "These genomes differ too much for the page to hold their SNPs; see snps.vcf.gz."
    : found.length > mostRows ? `The first ${mostRows} of ${number(found.length)}.`
    : found.length < chosen.snps.length ? `${number(found.length)} of ${number(chosen.snps.length)}.`
    : found.length ? "Bold differs from the reference." : "";
}

chosen.watchers.push(() => {
  const { a, b } = chosen, dense = importsOf(a, b), [x, y] = [genomes[a], genomes[b]];
  byId("pair-title").textContent = `${x.name} and ${y.name}`;
  byId("pair-figures").replaceChildren(
    element("b", {}, plural(snpsBetween(a, b), "SNP")),
    dense ? `, of which ${number(dense.dense)} lie in dense stretches: a distance of ${number(dense.distance)}. ` : ". ",
    a === b ? "" : x.cluster !== y.cluster ? "They share no cluster."
      : `Both are in cluster ${x.cluster}${distanceBetween(a, b) > data.threshold ? ", but only through other genomes" : ""}.`);
  listSNPs();
  address.write();
});
byId("filter").addEventListener("input", listSNPs);

// The page opens with the closest two genomes that differ, and are not the reference.
const opening = (() => {
  let best = [0, 1], least = Infinity;
  for (let i = 0; i < genomes.length; i++) {
    for (let j = 0; j < i; j++) {
      const rank = (snpsBetween(i, j) || 2 ** 32) + (i === data.ref || j === data.ref ? 2 ** 33 : 0);
      if (rank < least) [best, least] = [[j, i], rank];
    }
  }
  return best;
})();
address.keep("pair", () => (chosen.a === opening[0] && chosen.b === opening[1] ? "" : `${genomes[chosen.a].name},${genomes[chosen.b].name}`), (text) => {
  const [a, b] = text.split(",").map((name) => genomes.findIndex((g) => g.name === name));
  if (a >= 0 && b >= 0) showPair(a, b);
  else choose(...opening);
});
address.read();
