// The search box.
import { map } from "app/board.js";
import { select } from "app/selection.js";
import { ask } from "app/server.js";
import { byId, counted, element } from "report/text.js";

const box = byId("find");
const list = byId("found");
let results = [];
let active = 0;
let searching = Promise.resolve();

function show(found) {
  results = found ?? [];
  list.hidden = !found;
  box.ariaExpanded = Boolean(found);
  const rows = results.map(({ text, column, areas }, at) =>
    element(
      "li",
      { id: `found-${at}`, role: "option", onmousedown: () => take(at) },
      element("span", {}, text),
      element("small", {}, [column, counted(areas.length, "area")].filter(Boolean).join(" · ")),
    ),
  );
  list.replaceChildren(...(rows.length ? rows : [element("li", {}, "Nothing matches.")]));
  activate(0);
}

function activate(at) {
  active = (at + results.length) % (results.length || 1);
  for (const [position, row] of [...list.children].entries()) {
    row.ariaSelected = results.length > 0 && position === active;
  }
  box.setAttribute("aria-activedescendant", results.length ? `found-${active}` : "");
}

function take(at) {
  if (!results[at]) return;
  const { areas } = results[at];
  box.value = "";
  show(null);
  select(areas);
  map.zoomTo(areas);
  setTimeout(() => byId("receiver").focus()); // after the click has moved the focus
}

async function search() {
  const words = box.value.trim();
  const found = words ? await ask("find", { words }) : null;
  if (words === box.value.trim()) show(found);
}

box.addEventListener("input", () => {
  searching = search();
});
box.addEventListener("blur", () => show(null));
box.addEventListener("keydown", async (event) => {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (by) {
    event.preventDefault();
    activate(active + by);
  } else if (event.key === "Enter") {
    await searching;
    take(active);
  }
});
