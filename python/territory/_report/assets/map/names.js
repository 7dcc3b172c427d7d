// Words on the map: territories first, then towns, each only where it covers no other.
import { place } from "report/map/sheet.js";
import { element } from "report/text.js";

const MOST_TAGS = 80;
const PIXELS_PER_TOWN = 150 ** 2;
const LEAST_TO_NAME = 3; // areas in sight
const LINE = 20; // pixels
const BESIDE_TOWN = [-14, 14, -24, 24]; // clear of a dot on that spot
const BETWEEN_TOWNS = 40;

const isFree = (taken, across, down, width) =>
  taken.every(
    ([x, y, other]) =>
      Math.abs(down - y) >= LINE - 0.5 || Math.abs(across - x) >= (width + other) / 2,
  );

/** Each territory's own spot, or after a zoom the middlemost of its areas that are in sight. */
function spotsOfTags(pen, { x, y }, { tags = [], labels }, painted) {
  const inSight = tags.map((spot) => (spot && !pen.shows(...spot) ? [] : null));
  for (const area of painted) {
    if (inSight[labels[area]] && pen.shows(x[area], y[area])) inSight[labels[area]].push(area);
  }
  return inSight.map((areas, t) => {
    if (!areas || areas.length < LEAST_TO_NAME) return tags[t];
    const mean = (axis) => areas.reduce((sum, area) => sum + axis[area], 0) / areas.length;
    const [meanX, meanY] = [mean(x), mean(y)];
    const off = (area) => (x[area] - meanX) ** 2 + (y[area] - meanY) ** 2;
    const middle = areas.reduce((best, area) => (off(area) < off(best) ? area : best));
    return [x[middle], y[middle]];
  });
}

export class Names {
  constructor(leaflet) {
    // One marker holds them all: the browser makes a layer of each, which slows every frame.
    this.holder = element("div");
    const icon = L.divIcon({ html: this.holder, className: "", iconSize: [0, 0] });
    this.marker = L.marker(place(0, 0), { icon, interactive: false, keyboard: false });
    this.marker.addTo(leaflet);
  }

  paint(pen, scene, plan, painted) {
    const { backdrop, theme, tiles } = scene;
    this.holder.replaceChildren();
    this.marker.setLatLng(place(pen.view.left, pen.view.top));
    this.taken = [];
    const inView = (points) =>
      (points ?? []).flatMap((point, t) =>
        point && pen.reaches(point[0], point[0], point[1], point[1]) ? [[t, ...point]] : [],
      );
    const bases = inView(plan.basePoints);
    const tags = inView(spotsOfTags(pen, scene, plan, painted));
    pen.context.font = `600 12px ${getComputedStyle(document.body).fontFamily}`;
    for (const [t, x, y] of bases.length > MOST_TAGS ? [] : bases) {
      this.claim(pen.across(x), pen.down(y), LINE);
      this.add(pen.across(x), pen.down(y), "base", "★", plan.colours[t]);
    }
    for (const [t, x, y] of tags.length > MOST_TAGS ? [] : tags) {
      const width = pen.context.measureText(plan.shortNames[t]).width + 16;
      const shift = [0, -LINE, LINE].find((by) =>
        this.claim(pen.across(x), pen.down(y) + by, width),
      );
      if (shift === undefined) continue;
      this.add(pen.across(x), pen.down(y) + shift, "tag", plan.shortNames[t], plan.colours[t]);
    }
    if (!tiles && backdrop.towns) this.paintTowns(pen, backdrop.towns, theme);
  }

  paintTowns(pen, { x, y, names }, theme) {
    const { context } = pen;
    context.font = `11px ${getComputedStyle(document.body).fontFamily}`;
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 3.5 });
    Object.assign(context, { fillStyle: theme.town, strokeStyle: "#ffffffe8" });
    const most = (pen.view.width * pen.view.height) / PIXELS_PER_TOWN;
    const written = [];
    for (let i = 0; i < names.length && written.length < most; i++) {
      if (!pen.reaches(x[i], x[i], y[i], y[i])) continue;
      const [across, width] = [pen.across(x[i]), context.measureText(names[i]).width];
      // It steps aside for a base or a territory's name, but gives way to a larger town.
      const down = BESIDE_TOWN.map((by) => pen.down(y[i]) + by).find((each) =>
        isFree(this.taken, across, each, width),
      );
      if (down === undefined || !isFree(written, across, down, width + BETWEEN_TOWNS)) continue;
      written.push([across, down, width + BETWEEN_TOWNS]);
      context.strokeText(names[i], across, down);
      context.fillText(names[i], across, down);
    }
  }

  claim(across, down, width) {
    const free = isFree(this.taken, across, down, width);
    if (free) this.taken.push([across, down, width]);
    return free;
  }

  add(across, down, className, text, colour) {
    const style = { "--colour": colour, left: `${across}px`, top: `${down}px` };
    this.holder.append(element("span", { className, style }, text));
  }
}
