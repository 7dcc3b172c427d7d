// Words on the map: territories first, then towns, each only where it covers no other.
import { place } from "report/map/sheet.js";
import { element } from "report/text.js";

const MOST_TAGS = 80;
const MOST_TOWNS = 70;
const LINE = 20; // pixels

export class Names {
  constructor(leaflet) {
    this.markers = L.layerGroup().addTo(leaflet);
  }

  paint(pen, { backdrop, theme, tiles }, plan) {
    this.markers.clearLayers();
    this.taken = [];
    const inView = (points) =>
      (points ?? []).flatMap((point, t) =>
        point && pen.reaches(point[0], point[0], point[1], point[1]) ? [[t, ...point]] : [],
      );
    const [bases, tags] = [inView(plan.basePoints), inView(plan.tags)];
    pen.context.font = `600 12px ${getComputedStyle(document.body).fontFamily}`;
    for (const [t, x, y] of bases.length > MOST_TAGS ? [] : bases) {
      this.claim(pen.across(x), pen.down(y), LINE);
      this.add(x, y, "base", "★", plan.colours[t]);
    }
    for (const [t, x, y] of tags.length > MOST_TAGS ? [] : tags) {
      const width = pen.context.measureText(plan.shortNames[t]).width + 16;
      const shift = [0, -LINE, LINE].find((by) =>
        this.claim(pen.across(x), pen.down(y) + by, width),
      );
      if (shift === undefined) continue;
      this.add(x, y - shift / pen.view.scale, "tag", plan.shortNames[t], plan.colours[t]);
    }
    if (!tiles && backdrop.towns) this.paintTowns(pen, backdrop.towns, theme);
  }

  paintTowns(pen, { x, y, names }, theme) {
    const { context } = pen;
    context.font = `11px ${getComputedStyle(document.body).fontFamily}`;
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineWidth: 3 });
    Object.assign(context, { fillStyle: theme.town, strokeStyle: "#ffffffd0" });
    let written = 0;
    for (let i = 0; i < names.length && written < MOST_TOWNS; i++) {
      if (!pen.reaches(x[i], x[i], y[i], y[i])) continue;
      const at = [pen.across(x[i]), pen.down(y[i]) - 14]; // clear of a dot on that spot
      if (!this.claim(...at, context.measureText(names[i]).width + 40)) continue;
      context.strokeText(names[i], ...at);
      context.fillText(names[i], ...at);
      written++;
    }
  }

  claim(across, down, width) {
    const free = this.taken.every(
      ([x, y, other]) =>
        Math.abs(down - y) >= LINE - 0.5 || Math.abs(across - x) >= (width + other) / 2,
    );
    if (free) this.taken.push([across, down, width]);
    return free;
  }

  add(x, y, className, text, colour) {
    const html = element("span", { className, style: { "--colour": colour } }, text);
    const icon = L.divIcon({ html, className: "", iconSize: [0, 0] });
    L.marker(place(x, y), { icon, interactive: false, keyboard: false }).addTo(this.markers);
  }
}
