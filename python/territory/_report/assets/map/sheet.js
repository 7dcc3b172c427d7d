// Leaflet over the scene's flat sheet. On the globe that is Web Mercator in degrees, so tiles fit.

const SHEET = L.extend({}, L.CRS.Simple, {
  transformation: new L.Transformation(256 / 360, 128, -256 / 360, 128),
});
const MARGIN = 0.25; // of the view, painted beyond each edge, so that a drag only shifts a picture
const REST_MILLISECONDS = 120;

export const place = (x, y) => L.latLng(y, x);
export const bounds = ([left, right, bottom, top]) =>
  L.latLngBounds(place(left, bottom), place(right, top));
export const pixelsPerUnit = (leaflet) => (256 / 360) * 2 ** leaflet.getZoom();

export function openSheet(container, { box, spacing, tiles }) {
  const zoomWith = (units, pixels) => Math.log2((pixels / units) * (360 / 256));
  const whole = zoomWith(Math.max(box[1] - box[0], box[3] - box[2]), 150);
  const leaflet = L.map(container, {
    crs: SHEET,
    minZoom: whole,
    maxZoom: Math.max(zoomWith(spacing, 600), whole + 5),
    zoomSnap: 0,
    zoomDelta: 0.75,
    wheelPxPerZoomLevel: 90,
    attributionControl: false,
    boxZoom: false,
    doubleClickZoom: false,
    trackResize: false,
    markerZoomAnimation: false, // names are hidden until they are placed anew
  });
  const resizing = new ResizeObserver(() => container.clientWidth && leaflet.invalidateSize());
  resizing.observe(container);
  leaflet.on("unload", () => resizing.disconnect());
  if (tiles) tileLayer(tiles).addTo(leaflet);
  return leaflet;
}

function tileLayer(template) {
  return L.tileLayer(template.replace("{x}", "{wrapped}"), {
    wrapped: ({ x, z }) => ((x % 2 ** z) + 2 ** z) % 2 ** z,
    bounds: bounds([-720, 720, -180, 180]),
    maxNativeZoom: 19,
    maxZoom: 40,
    opacity: 0.7,
  });
}

/**
 * A canvas that moves with the map. `paint(context, view)` draws it in CSS pixels, where the
 * sheet's (x, y) lies at ((x - view.left) * view.scale, (view.top - y) * view.scale).
 * `view.margin` of it is out of sight at each edge.
 * It tells whether that was quick enough to do during a drag. If not, it waits for a pause.
 * Returns the function that asks for a new painting.
 */
export function addCanvas(leaflet, paint) {
  const canvas = document.createElement("canvas");
  const overlay = L.svgOverlay(canvas, leaflet.getBounds()).addTo(leaflet);
  let [due, resting, quick] = [0, 0, true];

  function repaint() {
    due = 0;
    const seen = leaflet.getPixelBounds();
    const margin = seen.getSize().multiplyBy(MARGIN).round();
    const [first, last] = [seen.min.subtract(margin).round(), seen.max.add(margin).round()];
    const [corner, opposite] = [first, last].map((pixel) => leaflet.unproject(pixel));
    const { x: width, y: height } = last.subtract(first);
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    overlay.setBounds(L.latLngBounds(corner, opposite));
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    const scale = pixelsPerUnit(leaflet);
    quick = paint(context, { left: corner.lng, top: corner.lat, scale, width, height, margin });
  }

  // A frame later, so that whatever else has changed on the page need not wait for the painting.
  function request() {
    due ||= requestAnimationFrame(() => {
      due = requestAnimationFrame(repaint);
    });
  }

  leaflet.on("zoomend resize", request);
  const cover = () => overlay.getBounds().contains(leaflet.getBounds()) || request();
  leaflet.on("moveend", () => (quick ? request() : cover())); // names follow the view
  leaflet.on("drag", () => {
    clearTimeout(resting);
    if (quick) cover();
    else resting = setTimeout(cover, REST_MILLISECONDS);
  });
  leaflet.on("unload", () => {
    clearTimeout(resting);
    cancelAnimationFrame(due);
  });
  return request;
}
