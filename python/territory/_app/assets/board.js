// The map that is worked on.
import { onClick } from "app/dom.js";
import { Lasso } from "app/lasso.js";
import { Outlines } from "app/outlines.js";
import { onSelection, select, selected, toggle } from "app/selection.js";
import { scene, state } from "app/server.js";
import { TerritoryMap } from "report/map/map.js";
import { byId, element, number } from "report/text.js";

const KEYBOARD_REACH = 60; // pixels from the cross
const UNDER_BARS = { paddingTopLeft: [0, 30], paddingBottomRight: [0, 64] }; // tools and selection

export let map = null;
export let lasso = null;
let outlines;
let plan = null; // the judged one, or the running search's

const onlyMoved = () => byId("moved").ariaPressed === "true" && plan.moved;

/** A bare number would read as one more figure. */
export const called = (name) => (/^\d+$/.test(name) ? `territory ${name}` : name);

export function describe(areas, { labels, names } = plan) {
  const more = areas.length > 1 ? ` and ${number(areas.length - 1)} more here` : "";
  return [
    scene.ids[areas[0]] + more,
    [...new Set(areas.map((area) => called(names[labels[area]])))].join(", "),
    ...totals(areas),
  ];
}

export const totals = (areas) =>
  scene.measures.map(
    ({ name, values }) => `${number(areas.reduce((sum, area) => sum + values[area], 0))} ${name}`,
  );

export const areasOf = (territory) =>
  map.areas.all.filter((area) => plan.labels[area] === territory);

function open() {
  map?.leaflet.remove();
  const container = element("div", { id: "map", role: "application" });
  container.ariaLabel =
    "Map. Arrows move it, plus and minus zoom, Enter picks the area at the cross.";
  byId("map-frame").replaceChildren(container);
  map = new TerritoryMap(container, scene, describe, UNDER_BARS);
  map.leaflet.zoomControl.setPosition("topright");
  lasso = new Lasso(map);
  outlines = new Outlines(paint);
  byId("credit").textContent = scene.credit;
  byId("moved").ariaPressed = false;
  select([]);
  map.leaflet.on("click", ({ latlng, originalEvent: { shiftKey, ctrlKey, metaKey } }) => {
    if (!state.plan || lasso.ownsClicks) return;
    (shiftKey || ctrlKey || metaKey ? toggle : select)(map.areasAt(latlng));
  });
  map.leaflet.on("moveend", () => {
    if (container.matches(":focus-visible")) map.pointAt(map.leaflet.getCenter(), KEYBOARD_REACH);
  });
  container.addEventListener("keydown", (event) => {
    if (!state.plan || event.target !== container || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    if (lasso.armed) lasso.press(event.key);
    else toggle(map.areasAt(map.leaflet.getCenter(), KEYBOARD_REACH));
  });
}

function paint() {
  const moved = onlyMoved() && new Set(plan.moved);
  const faded = moved ? (area) => !moved.has(area) : undefined;
  map.show({ ...plan, ...(state.plan ? outlines.shapes : {}), noColour: scene.noColour, faded });
}

export function drawBoard() {
  const before = plan;
  const fresh = map?.scene !== scene;
  byId("board").classList.toggle("busy", !state.plan);
  byId("map-frame").hidden = !state.scene;
  if (!state.scene) return;
  if (fresh) open();
  plan = state.plan ?? state.job.plan ?? (fresh ? null : before);
  if (!plan || (plan === before && !fresh)) return;
  byId("moved").hidden = !plan.moved;
  const locked = new Set(plan.locked);
  for (const [t, person] of (plan.team ?? []).entries()) {
    if (person.locked) for (const area of areasOf(t)) locked.add(area);
  }
  map.mark({ locked });
  if (state.plan) outlines.follow(plan);
  paint();
}

onSelection(() => map.mark({ selected }));
onClick("whole", () => map.showAll());
onClick("lasso", () => lasso.arm(!lasso.armed));
onClick("moved", () => {
  byId("moved").ariaPressed = byId("moved").ariaPressed !== "true";
  paint();
});
