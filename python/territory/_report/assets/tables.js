"use strict";
const alphabet = new Intl.Collator("en", { numeric: true });

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const text = (row) => row.cells[heading.cellIndex].textContent;
  const value = (row) => parseFloat(text(row).replaceAll(",", "")) || 0;
  const order = heading.classList.contains("text")
    ? (a, b) => alphabet.compare(text(a), text(b)) : (a, b) => value(a) - value(b);
  body.append(...[...body.rows].sort((a, b) => direction * order(a, b)));
}

for (const table of document.querySelectorAll("table")) {
  table.addEventListener("click", (event) => {
    const heading = event.target.closest("th"), row = event.target.closest("tbody tr");
    if (heading) sortBy(heading);
    if (!row) return;
    const place = Number(row.dataset.place);
    const areas = table.id === "moves" ? [place] : everyArea.filter((area) => plan().labels[area] === place);
    if (areas.length) zoomTo(areas);
  });
}
