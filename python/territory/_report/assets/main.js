// The report's map, and how its tables lead to it.
import "report/charts.js";
import { data, nameOf } from "report/data.js";
import { TerritoryMap } from "report/map/map.js";
import { onRowClick } from "report/tables.js";
import { byId, number } from "report/text.js";

const { before, after } = data;
const hasMoved = (area) => before.labels[area] >= 0 && before.labels[area] !== after.labels[area];
const VIEWS = {
  before: { ...before, basePoints: null, tours: null },
  after,
  moved: { ...after, faded: (area) => !hasMoved(area) },
};

function describe([area, ...others]) {
  const changed = before && before.labels[area] !== after.labels[area];
  return [
    data.ids[area],
    `Territory: ${nameOf(after.labels[area])}`,
    ...(changed ? [`Before: ${nameOf(before.labels[area])}`] : []),
    ...data.measures.flatMap(({ name, values }) =>
      values ? `${name}: ${number(values[area])}` : [],
    ),
    ...(others.length ? [`and ${number(others.length)} more here`] : []),
  ];
}

export const map = new TerritoryMap(byId("map"), data, describe);
const show = (view) => map.show({ ...data, ...VIEWS[view] });

show("after");
byId("whole").addEventListener("click", () => map.showAll());
byId("views")?.addEventListener("change", ({ target }) => show(target.value));
byId("tours")?.addEventListener("change", ({ target }) =>
  map.mark({ tours: target.checked ? [...data.tours.keys()] : [] }),
);
onRowClick((table, place) => {
  const inTerritory = (area) => map.plan.labels[area] === place;
  const areas = table === "moves" ? [place] : map.areas.all.filter(inTerritory);
  if (!areas.length) return;
  map.zoomTo(areas);
  byId("map").scrollIntoView({ behavior: "smooth", block: "center" });
});
