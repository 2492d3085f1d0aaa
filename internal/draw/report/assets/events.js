// The table of rearrangements. Names go in as text, never as markup.
if (data.events.length > 0) {
  const table = document.getElementById("events"), body = table.tBodies[0];
  const headings = ["type", "length", "reference", "start", "end", "query", "start", "end", "strand"];

  function choose(row, box) {
    body.querySelector("[aria-current]")?.removeAttribute("aria-current");
    row.setAttribute("aria-current", "true");
    const [x0, y0, x1, y1] = (view.marked = box), half = Math.max(x1 - x0, y1 - y0, 200) * 1.5;
    const around = (from, to) => [(from + to) / 2 - half, (from + to) / 2 + half];
    view.show(around(x0, x1), around(y0, y1));
    document.getElementById("dotplot").scrollIntoView({ block: "nearest" });
  }

  const rows = data.events.map(({ cells, box }) => {
    const row = body.insertRow();
    for (const value of cells) {
      const cell = row.insertCell(), isNumber = typeof value === "number";
      cell.textContent = cell.title = isNumber ? number(value) : value;
      cell.className = isNumber ? "number" : "";
    }
    row.tabIndex = -1;
    row.addEventListener("click", () => choose(row, box));
    // The table is one stop for Tab, and the arrow keys move within it.
    row.addEventListener("keydown", (event) => {
      const next = { ArrowDown: row.nextSibling, ArrowUp: row.previousSibling }[event.key];
      if (next) next.focus();
      else if (event.key === "Enter" || event.key === " ") choose(row, box);
      else return;
      event.preventDefault();
    });
    return { row, cells };
  });

  function sortBy(column, direction) {
    const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
    rows.sort((a, b) => direction * order(a.cells[column], b.cells[column]));
    rows.forEach(({ row }, i) => (body.appendChild(row).tabIndex = i === 0 ? 0 : -1));
    table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
    table.tHead.rows[0].cells[column].setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  }

  headings.forEach((text, column) => {
    const heading = table.tHead.rows[0].appendChild(document.createElement("th"));
    const button = heading.appendChild(document.createElement("button"));
    heading.className = body.rows[0].cells[column].className;
    button.textContent = text;
    button.addEventListener("click", () => sortBy(column, heading.getAttribute("aria-sort") === "ascending" ? -1 : 1));
  });
  sortBy(headings.indexOf("length"), -1);
}
