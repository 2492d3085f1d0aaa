// Prints sections as text: blocks of rows, each row a label, a number and a letter for each column.
const labelWidth = 7, numberWidth = Math.max(...tracks.map(({ pieces }) => number(pieces.reduce((most, { end }) => Math.max(most, end), 10_000)).length)) + 1;
const element = (name, className, textContent = "") => Object.assign(document.createElement(name), { className, textContent });

// lineWidth returns the columns that fit a row.
function lineWidth() {
  const text = byId("bases-text"), probe = text.appendChild(element("span", "row", "0".repeat(100)));
  const letters = (100 * text.clientWidth) / probe.getBoundingClientRect().width, padding = 2;
  probe.remove();
  return clamp(10 * Math.floor((letters - labelWidth - numberWidth - 1 - padding) / 10), 10, 100);
}

// printRow takes a [letter, class] for each column.
function printRow(kind, label, title, count, letters) {
  const row = element("div", `row ${kind}`), short = [...label].length > labelWidth ? [...label].slice(0, labelWidth - 1).join("") + "…" : label;
  row.append(Object.assign(element("span", "label", `${short.padEnd(labelWidth)}${count.padStart(numberWidth)} `), { title }));
  for (const [letter, look] of letters) {
    if (row.lastChild.className === look) row.lastChild.textContent += letter;
    else row.append(element("span", look, letter));
  }
  return row;
}

// printResidues returns the row of a gene's amino acids along a line, or nothing if it has none there.
function printResidues(columns, index, line, reading) {
  const codons = columns.map((c) => {
    const cell = c?.cells[index];
    return cell && (line.track ? reading.query.get(queryKey(line.record, cell.at)) : reading.ref.get(cell.at));
  });
  const isMiddle = (codon, i) => codon?.residue && codon.cells[1].at === columns[i].cells[index].at;
  const first = codons.find(isMiddle) ?? codons.find((codon) => codon?.residue);
  if (!first) return [];
  const letters = codons.map((codon, i) => {
    if (!codon?.residue) return [" ", ""];
    const { run, cells } = columns[i], changed = run && !cells[index].apart && (line.track ? codon : reading.columns[codon.first].queryCodon)?.changed;
    return [isMiddle(codon, i) ? codon.residue : " ", `${codon.number % 2 ? "odd" : "even"}${codon.stopped ? " pale" : changed ? " changed" : ""}`];
  });
  const { gene, exons } = reading.isoform, against = !line.track && exons.find((e) => overlap(e, { ...e, start: first.cells[0].at, end: first.cells[0].at + 1 })).reverse !== line.reverse;
  return [printRow(line.track ? "residues query" : "residues ref", (against ? "←" : "") + gene.name, gene.name, line.track === reading.isoform.track ? number(first.number) : "query", letters)];
}

const labelOf = ({ track, label }) => label ?? (track ? "query" : "ref");
const lineText = ({ track, record, reverse }) => `${recordName(track, record)} (${reverse ? "−" : "+"})`;

function printBases(columns, index, line) {
  const first = columns.find((c) => c?.cells[index]?.letter)?.cells[index];
  const letters = columns.map((c) => {
    if (!c) return [" ", ""];
    const cell = c.cells[index], paired = c.paired ?? 0, isPair = c.run && (index === 1 || index === paired), other = c.cells[index === 1 ? paired : 1];
    const differs = isPair && cell?.letter !== other?.letter, unknown = [cell, other].some((each) => each && !/[ACGT]/.test(each.letter));
    const look = cell?.apart ? (cell.letter === other.letter ? "" : "pale") : differs ? (unknown ? "unknown" : "differs") : "";
    return [cell ? cell.letter || (cell.apart ? " " : "?") : isPair ? "-" : " ", [look, c.marked && "marked", c.cut && "cut"].filter(Boolean).join(" ")];
  });
  if (letters.every(([letter]) => letter === " ")) return [];
  return [printRow(line.track ? "bases query" : "bases ref", labelOf(line), lineText(line), first ? number(first.at + 1) : "", letters)];
}

const linesText = (lines) =>
  lines.map((line, i) => (line ? `${labelOf(line)}: ${lineText(line)}` : i === 1 ? "not aligned in the query" : "")).filter(Boolean).join("; ");

// printSections returns their elements. Read gives the reading of an isoform.
function printSections(sections, read) {
  const width = lineWidth();
  return sections.flatMap(({ note, lines, columns }, n) => {
    const ofLine = lines.map((line, i) => {
      const ends = [columns.find((c) => c.cells[i]), columns.findLast((c) => c.cells[i])].map((c) => c?.cells[i].at);
      return line?.track === 0 ? isoformsIn({ record: line.record, start: Math.min(...ends), end: Math.max(...ends) + 1 }).map(read) : [];
    });
    ofLine[1] = lines[1]?.isoforms?.map(read) ?? [...new Set(ofLine.flat())];
    const heading = lines.length > 2 || (n && linesText(sections[n - 1].lines) === linesText(lines)) ? "" : linesText(lines);
    const printed = [note, heading].filter(Boolean).map((text) => element("p", "note", text));
    // What was chosen comes in the middle of a row.
    const chosen = columns.findIndex((c) => c.marked || c.cut), lead = chosen <= 0 ? 0 : (((width / 2 - chosen) % width) + width) % width;
    for (let from = -lead; from < columns.length; from += width) {
      const some = [...Array(Math.max(0, -from)).fill(null), ...columns.slice(Math.max(0, from), from + width)], block = element("div", "block");
      lines.forEach((line, i) => {
        if (!line) return;
        const rows = [...printBases(some, i, line), ...ofLine[i].flatMap((reading) => printResidues(some, i, line, reading))];
        block.append(...(i ? rows : rows.reverse()));
      });
      printed.push(block);
    }
    return printed;
  });
}
