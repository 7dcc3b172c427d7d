// The report's tables: sorting, and clicks on rows.

const alphabet = new Intl.Collator("en", { numeric: true });

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const text = (row) => row.cells[heading.cellIndex].textContent;
  const value = (row) => parseFloat(text(row).replaceAll(",", "")) || 0;
  const order = heading.classList.contains("text")
    ? (a, b) => alphabet.compare(text(a), text(b))
    : (a, b) => value(a) - value(b);
  body.append(...[...body.rows].sort((a, b) => direction * order(a, b)));
}

/** `act(table, place)` gets the table's id, and the row's territory or area. */
export function onRowClick(act) {
  for (const row of document.querySelectorAll("tbody tr[data-place]")) {
    row.addEventListener("click", () => act(row.closest("table").id, Number(row.dataset.place)));
  }
}

for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => sortBy(heading));
}
