// Scenarios side by side: two maps that move together, and the figures of all.
import { describe } from "app/board.js";
import { button, onClick, onSubmit } from "app/dom.js";
import { announce } from "app/history.js";
import { ask, change, scene, state } from "app/server.js";
import { TerritoryMap } from "report/map/map.js";
import { byId, element } from "report/text.js";

const dialog = byId("comparison");
const sides = [...byId("sides").children].map(({ children: [chooser, frame] }) => ({
  chooser,
  frame,
}));

function openMaps() {
  let following = false;
  for (const side of sides) {
    const container = side.frame.appendChild(element("div"));
    side.map = new TerritoryMap(container, scene, (areas) => describe(areas, side.map.plan));
    side.map.leaflet.on("move", ({ target }) => {
      if (following) return;
      following = true;
      const other = sides.find((each) => each !== side).map;
      other?.leaflet.setView(target.getCenter(), target.getZoom(), { animate: false });
      following = false;
    });
  }
}

function closeMaps() {
  for (const side of sides) {
    side.map.leaflet.remove();
    side.map = null;
    side.frame.replaceChildren();
  }
}

async function showSide(side) {
  const column = side.chooser.selectedIndex;
  const plan = await ask("comparison_map", {}, { column });
  if (column === side.chooser.selectedIndex) side.map?.show({ ...plan, noColour: scene.noColour });
}

function actions({ kind, name }) {
  const open = async () => {
    const before = state.plan;
    await change("open_scenario", { name });
    dialog.close();
    announce(state.plan.title, before);
  };
  const remove = async () => {
    if (!confirm(`Delete the scenario ${name}?`)) return;
    await change("delete_scenario", { name });
    await draw();
    byId("scenario-name").focus();
  };
  if (kind !== "scenario") return [];
  return [
    button("Open", open, { className: "link", ariaLabel: `Open ${name}` }),
    button("Delete", remove, { className: "link", ariaLabel: `Delete ${name}` }),
  ];
}

function rows(columns, part) {
  const values = columns.map((column) => new Map(column[part]));
  return [...new Set(values.flatMap((each) => [...each.keys()]))].map((label) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, label),
      values.map((each) => element("td", {}, each.get(label) ?? "–")),
    ),
  );
}

async function draw() {
  const columns = await ask("comparison");
  const headings = columns.map((column) =>
    element("th", { scope: "col" }, column.name, element("div", {}, actions(column))),
  );
  const figures = rows(columns, "figures");
  for (const [at, { feasible }] of columns.entries()) {
    figures[0].cells[at + 1].className = feasible ? "holds" : "breaks";
  }
  const part = { colSpan: columns.length + 1, className: "part" };
  const between = element("tr", {}, element("th", part, `Each person's ${columns[0].measure}`));
  const top = element("tr", {}, element("td"), headings);
  byId("scenarios").replaceChildren(
    element("table", {}, top, figures, between, rows(columns, "loads")),
  );
  const shown = [0, columns[0].kind === "today" ? 1 : columns.length - 1]; // in the table's order
  for (const [at, side] of sides.entries()) {
    side.chooser.replaceChildren(...columns.map(({ name }) => element("option", {}, name)));
    side.chooser.selectedIndex = shown[at];
  }
  await Promise.all(sides.map(showSide));
}

for (const side of sides) side.chooser.addEventListener("change", () => showSide(side));
dialog.addEventListener("close", closeMaps);
onClick("open-comparison", () => {
  byId("scenarios").replaceChildren(element("p", { className: "soft" }, "Judging the plans…"));
  dialog.showModal();
  openMaps();
  draw();
});
onSubmit(byId("save-scenario"), async () => {
  await change("save_scenario", { name: byId("scenario-name").value });
  byId("scenario-name").value = "";
  await draw();
});
