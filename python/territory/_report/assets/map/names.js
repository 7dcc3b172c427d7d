// Words on the map: territories first, then towns, each only where it covers no other.
import { place } from "report/map/sheet.js";
import { element } from "report/text.js";

const MOST_TAGS = 80;
const MOST_TOWNS = 70;
const LINE = 20; // pixels

export class Names {
  constructor(leaflet) {
    // One marker holds them all: the browser makes a layer of each, which slows every frame.
    this.holder = element("div");
    const icon = L.divIcon({ html: this.holder, className: "", iconSize: [0, 0] });
    this.marker = L.marker(place(0, 0), { icon, interactive: false, keyboard: false });
    this.marker.addTo(leaflet);
  }

  paint(pen, { backdrop, theme, tiles }, plan) {
    this.holder.replaceChildren();
    this.marker.setLatLng(place(pen.view.left, pen.view.top));
    this.taken = [];
    const inView = (points) =>
      (points ?? []).flatMap((point, t) =>
        point && pen.reaches(point[0], point[0], point[1], point[1]) ? [[t, ...point]] : [],
      );
    const [bases, tags] = [inView(plan.basePoints), inView(plan.tags)];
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

  add(across, down, className, text, colour) {
    const style = { "--colour": colour, left: `${across}px`, top: `${down}px` };
    this.holder.append(element("span", { className, style }, text));
  }
}
