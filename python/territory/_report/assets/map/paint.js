// One painting of the map, from the ground up.

const LARGEST_DOT = 10;
const MOST_EDGED_POLYGONS = 4000;
const TINT = "61"; // the opacity of a territory's ground, in hexadecimal

const shades = new Map();

/** A dot has to show on its territory's ground, also if that is yellow. */
function darker(colour) {
  if (!shades.has(colour)) {
    const channels = [1, 3, 5].map((at) => 0.82 * Number.parseInt(colour.slice(at, at + 2), 16));
    shades.set(colour, `rgb(${channels.map(Math.round)})`);
  }
  return shades.get(colour);
}

/** Returns the areas that it painted. */
export function paintPlan(pen, scene, areas, plan, marks) {
  const shown = areas.reachedBy(pen);
  const among = (set) => (set?.size ? shown.filter((area) => set.has(area)) : []);
  const own = (area) => (plan.faded?.(area) ? undefined : plan.colours[plan.labels[area]]);
  const { ink } = scene.theme;
  const smallest = shown.length > 20000 ? 2 : shown.length > 2000 ? 3 : 5;
  const size = Math.min(LARGEST_DOT, Math.max(smallest, 0.7 * scene.spacing * pen.view.scale));

  if (areas.shapes) {
    paintWater(pen, scene);
    const edge = shown.length > MOST_EDGED_POLYGONS ? {} : { stroke: "#ffffffa0", width: 0.7 };
    for (const area of shown) {
      pen.lines(areas.shapes[area], { fill: `${own(area) ?? plan.noColour}98`, ...edge });
    }
    paintLines(pen, scene);
    for (const outline of plan.outlines ?? []) pen.lines(outline, { stroke: `${ink}c0` });
    for (const area of among(marks.selected)) {
      pen.lines(areas.shapes[area], { fill: "#ffffff80", stroke: ink, width: 2 });
    }
  } else {
    for (const [t, outline] of (plan.outlines ?? []).entries()) {
      const fill = (plan.faded ? plan.noColour : plan.colours[t]) + TINT;
      pen.lines(outline, { fill, stroke: "white", width: 2 });
    }
    paintWater(pen, scene); // over the outlines, which then end at the coast
    paintLines(pen, scene);
    pen.dots(areas, among(marks.selected), size + 7, () => ink);
    pen.dots(areas, among(marks.selected), size + 3, () => "white");
    pen.dots(areas, shown, size, (area) => (own(area) ? darker(own(area)) : plan.noColour));
  }
  const locked = among(marks.locked);
  pen.dots(areas, locked, Math.max(3, 0.75 * size), () => ink, true);
  if (size > 6) pen.dots(areas, locked, 0.75 * size - 3, () => "white", true);
  for (const t of marks.tours ?? []) {
    pen.lines(plan.tours?.[t], { stroke: "white", width: 3 });
    pen.lines(plan.tours?.[t], { stroke: ink, width: 1.2 });
  }
  return shown;
}

function paintWater(pen, { backdrop, theme, tiles }) {
  if (backdrop.land && !tiles) pen.lines(backdrop.land, { outside: `${theme.water}e8` });
}

function paintLines(pen, { backdrop, roads, theme, tiles }) {
  if (tiles) return;
  pen.lines(backdrop.rivers, { stroke: "#7fa6c490" });
  pen.lines(backdrop.borders, { stroke: theme.border });
  pen.lines(roads, { stroke: theme.road, width: 0.7 });
}
