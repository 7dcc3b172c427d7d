// Drawing round areas: by dragging, or corner by corner from the keyboard.
import { add } from "app/selection.js";
import { state } from "app/server.js";
import { byId } from "report/text.js";

const LEAST_CORNERS = 3;

export class Lasso {
  armed = false;
  ownsClicks = false; // the browser ends a drag with a click
  corners = [];

  constructor(map) {
    this.map = map;
    this.line = L.polygon([], { className: "lasso", interactive: false }).addTo(map.leaflet);
    const container = map.leaflet.getContainer();
    const spot = (event) => map.leaflet.mouseEventToLatLng(event);
    container.addEventListener("pointerdown", (event) => {
      this.ownsClicks = false;
      const wanted = (this.armed || event.shiftKey) && !event.target.closest(".leaflet-control");
      if (!wanted || event.button !== 0 || !state.plan) return;
      container.setPointerCapture(event.pointerId);
      this.draw([spot(event)]);
    });
    container.addEventListener("pointermove", (event) => {
      if (container.hasPointerCapture(event.pointerId)) this.draw([...this.corners, spot(event)]);
    });
    container.addEventListener("lostpointercapture", () => this.corners.length && this.close());
    this.arm(false);
  }

  arm(armed) {
    this.armed = armed;
    this.draw([]);
    this.map.leaflet.dragging[armed ? "disable" : "enable"]();
    byId("lasso").ariaPressed = armed;
    byId("stage").classList.toggle("lassoing", armed);
    byId("hint").textContent = armed
      ? "Drag round some areas. By keyboard: Space sets a corner at the cross, Enter closes."
      : "Click an area, or drag round several with Shift. Then give them to somebody.";
  }

  press(key) {
    if (key === "Enter") this.close();
    else this.draw([...this.corners, this.map.leaflet.getCenter()]);
  }

  draw(corners) {
    this.corners = corners;
    this.line.setLatLngs(corners);
  }

  close() {
    const ring = [...this.corners, this.corners[0]];
    this.draw([]);
    if (ring.length <= LEAST_CORNERS) return;
    const inside = this.map.areas.inside([ring.map(({ lng }) => lng), ring.map(({ lat }) => lat)]);
    if (!inside.length) return;
    this.ownsClicks = true;
    this.arm(false);
    add(inside);
  }
}
