// What is selected, and what can be done with it.
import { called, map, totals } from "app/board.js";
import { onClick, onSubmit } from "app/dom.js";
import { edit } from "app/history.js";
import { onSelection, select, selected } from "app/selection.js";
import { scene, state } from "app/server.js";
import { byId, counted, element } from "report/text.js";

const MOST_OWNERS = 3;

export async function editSelection(name, details) {
  await edit(name, { areas: [...selected], ...details });
  select([]);
}

/** The territory of the nearest area that belongs to none of the owners, or else the main owner. */
function likelyReceiver(areas, owners) {
  if (owners.length > 1) return owners[0];
  const { labels } = state.plan;
  const [left, right, bottom, top] = map.areas.box(areas);
  let [receiver, least] = [owners[0], Infinity];
  for (const area of map.areas.all) {
    const distance =
      (scene.x[area] - (left + right) / 2) ** 2 + (scene.y[area] - (bottom + top) / 2) ** 2;
    if (labels[area] !== owners[0] && distance < least)
      [receiver, least] = [labels[area], distance];
  }
  return receiver;
}

function draw() {
  const areas = [...selected];
  const bar = byId("selection");
  if (!areas.length && document.activeElement.closest("#selection, .give")) {
    byId("map").focus({ focusVisible: false });
  }
  bar.hidden = !areas.length;
  byId("board").classList.toggle("selecting", !bar.hidden);
  if (bar.hidden) return;
  const { labels, names, shortNames } = state.plan;
  const counts = new Map();
  for (const area of areas) counts.set(labels[area], (counts.get(labels[area]) ?? 0) + 1);
  const owners = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  const from =
    owners.length > MOST_OWNERS
      ? `${owners.length} territories`
      : owners.map((t) => called(shortNames[t])).join(", ");
  byId("selected").textContent =
    areas.length > 1 ? counted(areas.length, "area") : scene.ids[areas[0]];
  byId("selected-detail").textContent = `${totals(areas).join(" · ")} · in ${from}`;
  byId("receiver").replaceChildren(
    ...names.map((name, value) => element("option", { value }, name)),
  );
  byId("receiver").value = likelyReceiver(areas, owners);
  const locked = new Set(state.plan.locked);
  byId("unlock").hidden = !areas.some((area) => locked.has(area));
}

onSelection(draw);
onSubmit(byId("selection"), () => editSelection("give", { territory: +byId("receiver").value }));
onClick("lock", () => editSelection("lock"));
onClick("unlock", () => editSelection("unlock"));
onClick("clear", () => select([]));
