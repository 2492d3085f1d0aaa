// The panel that shows what was chosen base by base. Each subject gives its title, some lines of text and its sections.
const ofJunctions = (junctions = []) => joinedBy(junctions.map(junctionSections), (i) => junctionText(junctions[i])).map((s, i) => (i ? s : { ...s, note: junctionText(junctions[0]) }));

// nearestGeneOf returns the gene that a variant's first note names. The copies of an RNA gene share their name.
const nearestGeneOf = (v, distance = (gene) => Math.max(gene.start - v.start, v.start - gene.end)) =>
  tracks[0].genes.filter(({ name, record }) => name === v.notes[0]?.name && record === v.record).sort((a, b) => distance(a) - distance(b))[0];

const subjects = {
  variant(id, read, v = variants[id]) {
    if (!v) return null;
    const coding = isoformsIn(v.type === "insertion" ? clipped(0, v, 1) : v), filter = data.variants.filters[v.filter];
    const reverse = coding[0]?.exons.find((exon) => overlap(exon, clipped(0, v, 1))).reverse ?? nearestGeneOf(v)?.reverse ?? false;
    const isMarked = ({ cells: [ref, query], run }) =>
      (v.type === "insertion" ? !ref && query?.at >= v.queryStart && query.at < v.queryStart + v.length : run && ref?.at >= v.start && ref.at < v.end);
    const isEdit = v.type !== "inversion" && v.type !== "breakend", junctions = junctionsOf().get(-1 - id);
    const inRun = isEdit ? placeSections(v, v.queryRecord, reverse, isMarked) : [];
    const isShown = inRun.some(({ columns }) => columns.some(({ marked, cells }) => marked && (v.base || cells.includes(null))));
    const codons = isEdit && isShown ? coding.map((isoform) => codonChange(read(isoform, v.queryRecord), v)) : [];
    const notes = v.notes.slice(0, 6).map(noteText).join("; ") + (v.notes.length > 6 ? `; and ${number(v.notes.length - 6)} more` : "");
    return { title: variantText(v), about: [notes, ...codons, filter !== "PASS" && `In doubt: ${filter}.`], sections: isShown || !junctions ? inRun : ofJunctions(junctions), queryRecord: v.queryRecord };
  },

  gene(id, _, fate = fates[id]) {
    if (!fate) return null;
    const { track, gene, queryRecord = pairs.records[1] } = fate, isoform = fate.status === "RNA gene" ? { exons: [gene] } : isoforms()[track].find((f) => f.gene === gene);
    const sections = !isoform ? [] : track ? gainedSections(isoform) : geneSections(isoform, queryRecord);
    return { title: `${gene.name}: ${fate.status}`, about: [gene.product, fate.changes], sections, queryRecord };
  },

  event(id, _, e = events[id]) {
    if (!e) return null;
    const place = `${recordName(0, e.ref.record)}:${e.ref.end > e.ref.start ? `${number(e.ref.start + 1)}-` : ""}${number(e.ref.end)}`;
    const title = `${e.type} of ${number(e.length)} bases ${{ insertion: "after", deletion: "at", inversion: "at" }[e.type] ?? "from"} ${place}`;
    return { title, about: eventText(e), sections: ofJunctions(junctionsOf().get(id)), queryRecord: e.query.record };
  },

  // A place is a position on the axis of the reference.
  place(id) {
    if (!(id < tracks[0].length)) return null;
    const piece = pieceAt(tracks[0], id), start = inRecord(piece, id), queryRecord = pairs.records[1];
    return { title: placeOn(tracks[0], id), about: [], sections: placeSections({ record: piece.record, start, end: start + 1 }, queryRecord, false, ({ cells }) => cells[0]?.at === start), queryRecord };
  },
};

let shownSubject = "";

// showBases shows a subject by its kind and number. With anything else it closes the panel.
function showBases(kind, id) {
  if (!baseData) return;
  const readings = new Map(), text = byId("bases-text");
  const read = (isoform, queryRecord) => readings.get(isoform) ?? readings.set(isoform, readingOf(isoform, queryRecord)).get(isoform);
  const subject = !(byId("bases").hidden = !Object.hasOwn(subjects, kind)) && subjects[kind](id, read);
  [byId("bases").hidden, shownSubject] = [!subject, subject ? `${kind}:${id}` : ""];
  address.write();
  if (!subject) return;
  const none = "The page holds no bases here. It keeps those around its variants and breakpoints, and then its genes, as far as there is room.";
  byId("bases-title").textContent = subject.title;
  byId("bases-about").replaceChildren(...subject.about.filter(Boolean).map((line) => element("p", "", line)));
  text.replaceChildren(...(subject.sections.length ? printSections(subject.sections, (isoform) => read(isoform, subject.queryRecord)) : [element("p", "note", none)]));
  text.scrollTop = 0;
  const first = [".marked", ".cut", ".changed", ".differs"].map((look) => text.querySelector(look)).find(Boolean)?.closest(".block");
  if (first && first.offsetTop + first.offsetHeight > text.clientHeight) scrollToBlock(first);
}

function scrollToBlock(block) {
  const text = byId("bases-text");
  text.querySelector("[aria-current]")?.removeAttribute("aria-current");
  block.setAttribute("aria-current", "true");
  text.scrollTop = block.offsetTop - (text.clientHeight - block.offsetHeight) / 2;
}

if (baseData) {
  const text = byId("bases-text"), showAgain = (subject = shownSubject) => showBases(...(/^(\w+):(\d+)$/.exec(subject) ?? []).slice(1).map((part, i) => (i ? Number(part) : part)));
  function step(forwards) {
    const blocks = [...text.querySelectorAll(".block")], from = blocks.indexOf(text.querySelector("[aria-current]"));
    const next = (forwards ? blocks.slice(from + 1) : blocks.slice(0, Math.max(0, from)).reverse()).find((block) => block.querySelector(".differs"));
    if (next) scrollToBlock(next);
  }
  function close() {
    showBases();
    (document.querySelector(".panel:not([hidden]) tr[aria-current]") ?? byId("tracks")).focus();
  }
  byId("bases-previous").addEventListener("click", () => step(false));
  byId("bases-next").addEventListener("click", () => step(true));
  byId("bases-close").addEventListener("click", close);
  byId("bases").addEventListener("keydown", (event) => event.key === "Escape" && close());
  let width = innerWidth;
  addEventListener("resize", () => width !== (width = innerWidth) && showAgain());
  address.keep("bases", () => shownSubject, showAgain);
}
