// The map of a plan, as the report and the app show it.
import { Areas } from "report/map/areas.js";
import { Names } from "report/map/names.js";
import { paintPlan } from "report/map/paint.js";
import { Pen } from "report/map/pen.js";
import { addCanvas, bounds, openSheet, pixelsPerUnit, place } from "report/map/sheet.js";
import { element } from "report/text.js";

const REACH = 16; // pixels from the pointer
const MOST_QUICK_AREAS = 1500;

export class TerritoryMap {
  /**
   * `describe(areas)` gives the lines of the tip for the areas on one spot.
   * `padding`, in the terms of Leaflet's fitBounds, keeps them clear of what lies over the map.
   */
  constructor(container, scene, describe, padding = {}) {
    this.padding = padding;
    this.scene = scene;
    this.describe = describe;
    this.areas = new Areas(scene);
    this.marks = {};
    this.leaflet = openSheet(container, scene);
    this.showAll();
    this.tip = container.appendChild(element("div", { className: "tip", hidden: true }));
    container.style.background = scene.theme.land;
    const names = new Names(this.leaflet);
    this.repaint = addCanvas(this.leaflet, (context, view) => {
      if (!this.plan) return true;
      const pen = new Pen(context, view);
      const painted = paintPlan(pen, scene, this.areas, this.plan, this.marks);
      names.paint(pen, scene, this.plan, painted);
      return painted.length < MOST_QUICK_AREAS;
    });
    this.leaflet.on("mousemove", ({ latlng, originalEvent }) =>
      this.pointAt(originalEvent.buttons ? null : latlng),
    );
    this.leaflet.on("mouseout movestart", () => this.pointAt(null));
  }

  /**
   * `plan` has labels, colours, noColour and shortNames. It may have outlines, tags, basePoints
   * and tours, each by territory, and faded(area).
   */
  show(plan) {
    this.plan = plan;
    this.repaint();
  }

  /** Any of `selected` and `locked`, sets of areas, and `tours`, a list of territories. */
  mark(marks) {
    Object.assign(this.marks, marks);
    this.repaint();
  }

  showAll() {
    this.leaflet.fitBounds(bounds(this.scene.box), this.padding);
  }

  zoomTo(areas) {
    const [left, right, bottom, top] = this.areas.box(areas);
    const margin = 0.15 * Math.max(right - left, top - bottom) + 8 * this.scene.spacing;
    const box = [left - margin, right + margin, bottom - margin, top + margin];
    this.leaflet.fitBounds(bounds(box), this.padding);
  }

  /** Moves only if some of the areas are out of sight. */
  reveal(areas) {
    if (!this.leaflet.getBounds().contains(bounds(this.areas.box(areas)))) this.zoomTo(areas);
  }

  areasAt({ lng, lat }, pixels = REACH) {
    return this.areas.at(lng, lat, pixels / pixelsPerUnit(this.leaflet));
  }

  pixelOf(area) {
    return this.leaflet.latLngToContainerPoint(place(this.scene.x[area], this.scene.y[area]));
  }

  pointAt(spot, pixels = REACH) {
    const { tip, leaflet } = this;
    const areas = spot && this.plan ? this.areasAt(spot, pixels) : [];
    tip.hidden = !areas.length;
    if (tip.hidden) return;
    tip.textContent = this.describe(areas).join("\n");
    const [{ x, y }, size] = [leaflet.latLngToContainerPoint(spot), leaflet.getSize()];
    tip.style.left = `${x > size.x / 2 ? x - tip.offsetWidth - 14 : x + 14}px`;
    tip.style.top = `${y > size.y / 2 ? y - tip.offsetHeight - 10 : y + 10}px`;
  }
}
