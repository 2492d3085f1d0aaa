// The table of variants. A variant's position is that of VCF, but from 0; start and end are the bases that it replaces.
const variantTypes = ["substitution", "deletion", "insertion", "inversion", "breakend"];
const baseOfCode = "ACTG";

// variantsOf reads what a variantCoder in variants.go has written.
function variantsOf(list) {
  const variants = [];
  let [position, record, queryRecord, diagonal, state] = [0, 0, 0, 0, 0];
  readAll(list, (next) => {
    position += next();
    const code = next(), kind = Math.max(0, (code & 7) - 3);
    if (code & 8) [record, queryRecord, diagonal, state] = [record + next(), queryRecord + next(), diagonal + next(), next()];
    const start = kind ? position + next() : position, length = kind ? next() : 1, type = variantTypes[kind];
    variants.push({
      id: variants.length, type, base: kind ? "" : baseOfCode[code & 3], record, position, start, end: type === "insertion" ? start : start + length, length,
      queryRecord, queryStart: state & 1 ? diagonal - position : diagonal + position, filter: state >> 1, notes: code >> 4, impact: 0, alleles: "", text: undefined, key: 0, changesProtein: false,
    });
  });
  return variants;
}

const variants = data.variants ? variantsOf(data.variants.rows) : [];
const variantsIn = (list, { record, start, end }) => list.slice(...[start, end].map((at) => firstWhere(list, (v) => (v.record - record || v.position - at) >= 0)));
const impactKeys = [
  { text: data.fates ? "silent or non-coding variant" : "small variant", color: "#8a96a3" },
  { text: "missense variant", color: "#b8468c" },
  { text: data.fates ? "other protein change, or structural variant" : "structural variant", color: "#222222" },
];

const allelesOf = (v) => (v.base ? `${letterAt(0, v.record, v.start)} → ${v.base}` : v.alleles.replace(/^(\w+)\t/, "$1 → "));
const noteText = ({ name, type, change }) => `${name} ${type} ${change}`;
const variantText = (v) => `${v.type} ${allelesOf(v)} at ${recordName(0, v.record)}:${number(v.position + 1)}`;

function rangesOfVariant(v) {
  const inQuery = { record: v.queryRecord, start: v.queryStart, end: v.queryStart + (v.type === "deletion" ? 0 : v.length) };
  return [onTrack(0, v), onTrack(1, inQuery)];
}

if (data.variants) {
  const { filters, alleles, names, types, impacts, thinned } = data.variants, notes = numbers(data.variants.notes), changes = data.variants.changes.split(",");
  const none = [], longGap = 50;
  let [note, name, other] = [0, -1, 0];
  for (const v of variants) {
    const count = v.notes;
    for (v.notes = count ? [] : none; v.notes.length < count; note++) {
      v.notes.push({ name: names[(name += notes[2 * note])], type: types[notes[2 * note + 1]], change: changes[note] });
      v.impact = Math.max(v.impact, impacts[notes[2 * note + 1]]);
    }
    if (!v.base) v.alleles = alleles[other++];
    v.changesProtein = v.impact > 0;
    if (v.length >= longGap || v.type === "inversion" || v.type === "breakend") v.impact = 2;
  }
  const ofNotes = (field) => (v) => [...new Set(v.notes.map((n) => n[field]))].join(", "), annotated = tracks[0].genes.length > 0;
  const inOrder = (v) => v.id, several = tracks[0].piecesOf.size > 1;
  table("variants", {
    rows: variants, types: variantTypes, firstSort: several ? 3 : 2,
    columns: [
      { heading: "type", value: (v) => v.type },
      ...(several ? [{ heading: "reference", look: "text", value: (v) => recordName(0, v.record), order: inOrder }] : []),
      { heading: "position", look: "number", value: (v) => v.position + 1, order: inOrder },
      { heading: "bases", look: "text", value: allelesOf },
      ...(annotated ? [
        { heading: "gene", look: "text", value: ofNotes("name") },
        { heading: "effect", look: "text wide", value: ofNotes("type"), order: (v) => `${2 - v.impact}${v.notes[0]?.type ?? "~"}` },
        { heading: "change", look: "text", value: ofNotes("change") },
      ] : []),
      ...(annotated && !data.perRecord ? [] : [{ heading: "query", look: "text long", value: (v) => recordName(1, v.queryRecord) }]),
      { heading: "filter", value: (v) => filters[v.filter] },
    ],
    choices: {
      ...(annotated && { effect: [["changes a protein", (v) => v.changesProtein], ...(types ?? []).toSorted().map((type) => [type, (v) => v.notes.some((n) => n.type === type)])] }),
      filter: (filters ?? []).map((filter, i) => [filter, (v) => v.filter === i]),
    },
    ...(thinned && { ifNone: "None are listed." }),
    genesOf: (v) => v.notes.map((n) => n.name),
    wordsOf: (v) => [v.base ? allelesOf(v).replace(" → ", v.position + 1) : v.position + 1, number(v.position + 1), ...v.notes.map((n) => geneNamed.get(n.name.toLowerCase())?.product)],
    colorOf: (v) => impactKeys[v.impact].color,
    choose(v) {
      view.visit(0, rangesOfVariant(v), 2000);
      showBases("variant", v.id);
    },
  });
  if (thinned) byId("variants-panel").prepend(Object.assign(document.createElement("p"), { id: "variants-thinned", className: "caution", textContent: thinned }));
}

// drawVariants marks the listed variants below the identity, once few enough are in view.
function drawVariants(pen, row, top, keys) {
  const parts = row.parts.map(({ piece, low, high }) => ({ piece, list: variantsIn(variants, { record: piece.record, start: low, end: high }) }));
  if (data.perRecord) for (const part of parts) part.list = part.list.filter((v) => v.queryRecord === pairs.records[1]);
  row.variants = [];
  if (parts.reduce((sum, { list }) => sum + list.length, 0) > (row.right - row.left) / 3) return;
  row.variants = parts.flatMap(({ piece, list }) => list.map((variant) => ({ variant, x: row.at(onAxis(piece, variant.start + (variant.base ? 0.5 : 0))) })));
  impactKeys.forEach((key, impact) => {
    const path = row.variants.filter(({ variant }) => variant.impact === impact).map(({ x }) => `M${fine(x)} ${top}v8`).join("");
    if (path) keys.add(key);
    pen.stroke(path, key.color, 1.6);
  });
}

function listVariantsOf(gene) {
  byId("variants-text").value = gene.name;
  byId("variants-text").dispatchEvent(new Event("input"));
  showTable("variants");
}
