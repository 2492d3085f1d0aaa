// A table to filter, sort and choose from. Names go in as text, never as markup.
//   columns  { heading, value(row), look, order(row), show(value) }; look is "number", "text" or "text long"
//   rows     each has a type and a length
//   choices  more lists to filter by, each of [text, passes(row)]
//   wordsOf, genesOf  return more words that a row is found by, and the names of its genes

// lengthIn reads 20000, 20,000, 20k or 0.02 Mb. It returns NaN for anything else.
function lengthIn(text) {
  const [, digits, prefix] = /^\s*([\d,]*\.?\d+)\s*([kmg]?)(?:bp?)?\s*$/i.exec(text) ?? [];
  return digits ? Math.round(digits.replaceAll(",", "") * 1000 ** " kmg".indexOf(prefix.toLowerCase() || " ")) : NaN;
}

function table(id, { columns, rows, types, colorOf, firstSort, choose, choices = {}, wordsOf = () => [], genesOf, ifNone = "None were found." }) {
  const element = byId(id), body = element.tBodies[0], rowsAtOnce = 200;
  const lists = Object.entries({ type: types.map((type) => [type, (row) => row.type === type]), ...choices });
  byId(`${id}-lists`).append(...lists.map(([name]) => Object.assign(document.createElement("select"), { id: `${id}-${name}`, ariaLabel: name })));
  const filters = Object.fromEntries([...lists.map(([name]) => name), "min", "max", "text"].map((name) => [name, byId(`${id}-${name}`)]));
  let sort = firstSort, passing = [], chosen = null, stale = true;

  function addRow(row) {
    const line = body.insertRow();
    for (const { heading, value, look = "", show = number } of columns) {
      const cell = Object.assign(line.insertCell(), { className: look });
      cell.textContent = look === "number" ? show(value(row)) : value(row);
      if (look.includes("text")) cell.title = value(row);
      if (heading === "type" || heading === "status") cell.insertAdjacentElement("afterbegin", document.createElement("i")).style.background = colorOf(row);
    }
    // The table is one stop for Tab, and the arrow keys move within it.
    line.tabIndex = body.rows.length === 1 ? 0 : -1;
    if (row === chosen) line.setAttribute("aria-current", "true");
    line.addEventListener("click", () => {
      body.querySelector("[aria-current]")?.removeAttribute("aria-current");
      line.setAttribute("aria-current", "true");
      choose((chosen = row));
      bringIntoSight();
    });
    line.addEventListener("keydown", (event) => {
      if (event.key === "ArrowDown" && !line.nextSibling) showMore();
      const next = { ArrowDown: line.nextSibling, ArrowUp: line.previousSibling }[event.key];
      if (next) next.focus();
      else if (event.key === "Enter" || event.key === " ") line.click();
      else return;
      event.preventDefault();
    });
  }

  function showMore() {
    passing.slice(body.rows.length, body.rows.length + rowsAtOnce).forEach(addRow);
    byId(`${id}-more`).hidden = body.rows.length === passing.length;
  }

  function refill() {
    // A table of many rows costs nothing until its tab is opened.
    if ((stale = byId(`${id}-panel`).hidden)) return;
    const [least, most] = [filters.min, filters.max].map((input) => {
      input.setAttribute("aria-invalid", input.value.trim() !== "" && isNaN(lengthIn(input.value)));
      return lengthIn(input.value);
    });
    const textOf = (row) => (row.text ??= [...columns.filter(({ look }) => look !== "number").map(({ value }) => value(row)), ...wordsOf(row)].join("\n").toLowerCase());
    // A gene's name finds that gene alone, as S or N would be in every row.
    const finds = (word, gene = genesOf && geneNamed.get(word)) =>
      (gene ? (row) => genesOf(row).some((name) => name.toLowerCase() === gene.name.toLowerCase()) : (row) => textOf(row).includes(word));
    const tests = [
      ...lists.map(([name, options]) => options.find(([text]) => text === filters[name].value)?.[1]).filter(Boolean),
      ...filters.text.value.toLowerCase().split(/\s+/).filter(Boolean).map((word) => finds(word)),
    ];
    const { value, order = value } = columns[Math.abs(sort) - 1];
    passing = rows.filter((row) => !(row.length < least || row.length > most) && tests.every((passes) => passes(row)));
    for (const row of passing) row.key = order(row);
    passing.sort((a, b) => Math.sign(sort) * (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
    element.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
    element.tHead.rows[0].cells[Math.abs(sort) - 1].setAttribute("aria-sort", sort > 0 ? "ascending" : "descending");
    byId(`${id}-count`).value = rows.length ? `${number(passing.length)} of ${number(rows.length)}` : ifNone;
    body.replaceChildren();
    showMore();
    address.write();
  }

  columns.forEach(({ heading, look }, i) => {
    const cell = element.tHead.rows[0].appendChild(Object.assign(document.createElement("th"), { className: look === "number" ? look : "" }));
    cell.appendChild(Object.assign(document.createElement("button"), { textContent: heading })).addEventListener("click", () => {
      sort = sort === i + 1 ? -sort : i + 1;
      refill();
    });
  });
  for (const [name, options] of lists) {
    filters[name].add(new Option(`all ${name}s`, ""));
    for (const [text, passes] of options) {
      const count = rows.reduce((sum, row) => sum + passes(row), 0);
      if (count) filters[name].add(new Option(`${text} (${number(count)})`, text));
    }
  }
  for (const [name, input] of Object.entries(filters)) {
    input.addEventListener("input", refill);
    address.keep(`${id}-${name}`, () => input.value, (text) => {
      input.value = text;
      if (input.selectedIndex < 0) input.value = "";
    });
  }
  // The sort is a column's number from 1, negative if it descends.
  address.keep(`${id}-sort`, () => (sort === firstSort ? "" : String(sort)), (text) => {
    sort = columns[Math.abs(text) - 1] ? Number(text) : firstSort;
    refill();
  });
  byId(`${id}-more`).addEventListener("click", showMore);
  byId(`${id}-panel`).addEventListener("opened", () => stale && refill());
}

// bringIntoSight scrolls only if the bases, or without them any picture, cannot be seen, as on a phone.
function bringIntoSight() {
  const inSight = ({ top, bottom }) => Math.min(bottom, innerHeight) - Math.max(top, 0) > (bottom - top) / 3;
  const wanted = byId("bases")?.hidden === false ? [byId("bases")] : [...document.querySelectorAll("canvas")];
  if (!wanted.some((each) => inSight(each.getBoundingClientRect()))) wanted[0].scrollIntoView({ block: "nearest" });
}
