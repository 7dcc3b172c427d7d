"use strict";
// The map is a plain x-y plot of projected coordinates: that needs neither a network nor WebGL.
const MOST_SVG_DOTS = 8000;
const MOST_NAMES = 60;
const HOVER_PIXELS = 16;

const map = document.getElementById("map");
const tip = document.getElementById("tip");
const everyArea = data.x.map((_, area) => area);
const crowded = !data.rings && everyArea.length > MOST_SVG_DOTS;
const useWebGL = crowded && document.createElement("canvas").getContext("webgl") !== null;
let view = "after";

const plan = () => (view === "before" ? data.before : data.after);
const hasMoved = (area) => data.before.labels[area] >= 0 && data.before.labels[area] !== data.after.labels[area];
const areaColour = (area) => (view === "moved" && !hasMoved(area) ? data.noColour : colourOf(plan().labels[area]));
const visibleBox = () => [...map.layout.xaxis.range, ...map.layout.yaxis.range];
const within = ([left, right, bottom, top]) => (area) =>
  data.x[area] >= left && data.x[area] <= right && data.y[area] >= bottom && data.y[area] <= top;
const unitsPerPixel = ([left, right, bottom, top]) =>
  Math.max((right - left) / map.clientWidth, (top - bottom) / map.clientHeight);

// One trace for each colour, not for each territory, keeps 800 territories quick.
function byColour(areas) {
  const groups = new Map([[data.noColour, []]]);
  for (const area of areas) {
    const colour = areaColour(area);
    if (!groups.has(colour)) groups.set(colour, []);
    groups.get(colour).push(area);
  }
  return [...groups].filter(([, members]) => members.length);
}

function polygonTraces() {
  return byColour(everyArea).map(([colour, areas]) => {
    const along = (axis) => areas.flatMap((area) => data.rings[area].flatMap((ring) => [...ring[axis], null]));
    return {
      name: "areas", x: along(0), y: along(1), mode: "lines", fill: "toself",
      fillcolor: colour + (data.tiles ? "99" : "e0"),
      line: { color: "white", width: everyArea.length > 3000 ? 0.2 : 0.5, simplify: false },
    };
  });
}

function dotTraces(box) {
  let areas = crowded && !useWebGL ? everyArea.filter(within(box)) : everyArea;
  const step = useWebGL ? 1 : Math.ceil(areas.length / MOST_SVG_DOTS);
  const thinned = step > 1;
  if (thinned) areas = areas.filter((_, i) => i % step === 0);
  document.getElementById("thinned").textContent =
    thinned ? "This browser has no WebGL, so only some areas are drawn until you zoom in." : "";
  const size = Math.min(13, Math.max(thinned ? 4 : 2.5, 1.15 * data.spacing / unitsPerPixel(box)));
  return byColour(areas).map(([color, members]) => ({
    name: "areas", type: useWebGL ? "scattergl" : "scatter", mode: "markers", marker: { color, size },
    x: members.map((area) => data.x[area]), y: members.map((area) => data.y[area]),
  }));
}

function nameTags(box) {
  const shown = (areas) => areas.map((area, territory) => [area, territory])
    .filter(([area]) => area >= 0 && within(box)(area));
  const names = shown(plan().anchors);
  if (names.length > MOST_NAMES) return [];
  const at = (area) => ({ x: data.x[area], y: data.y[area], showarrow: false, captureevents: false });
  return [
    ...shown(data.bases).map(([area]) => ({ ...at(area), text: "★", font: { size: 20, shadow: "0 0 3px white" } })),
    ...names.map(([area, territory]) => ({
      ...at(area), text: literal(data.shortNames[territory]), yshift: data.bases[territory] >= 0 ? 20 : 0,
      bgcolor: "#ffffffe8", bordercolor: colourOf(territory), borderwidth: 1.5, borderpad: 2,
    })),
  ];
}

function tileImages(box) {
  if (!data.tiles) return [];
  const scale = unitsPerPixel(box);
  const zoom = Math.min(19, Math.max(0, Math.round(Math.log2(360 / 256 / scale))));
  const count = 2 ** zoom, size = 360 / count, images = [];
  const span = (middle, pixels) => [-1, 1].map((side) => Math.floor((middle + side * pixels * scale / 2) / size));
  const [left, right] = span(180 + (box[0] + box[1]) / 2, map.clientWidth);
  const [top, bottom] = span(180 - (box[2] + box[3]) / 2, map.clientHeight);
  for (let x = left; x <= Math.min(right, left + 15); x++) {
    for (let y = Math.max(top, 0); y <= Math.min(bottom, count - 1); y++) {
      images.push({
        source: data.tiles.replace("{z}", zoom).replace("{x}", ((x % count) + count) % count).replace("{y}", y),
        xref: "x", yref: "y", x: x * size - 180, y: 180 - y * size, sizex: size, sizey: size,
        sizing: "stretch", layer: "below", opacity: 0.7,
      });
    }
  }
  return images;
}

function drawMap(box) {
  const roads = data.roads && !data.tiles
    ? [{ name: "roads", x: data.roads[0], y: data.roads[1], mode: "lines", line: { color: "#6b768566", width: 0.7 } }] : [];
  const traces = data.rings ? [...polygonTraces(), ...roads] : [...roads, ...dotTraces(box)];
  return Plotly.react(map, traces, {
    font: FONT, margin: { l: 0, r: 0, t: 0, b: 0 }, plot_bgcolor: "#fbfcfd",
    showlegend: false, hovermode: false, dragmode: "pan",
    xaxis: { visible: false, range: box.slice(0, 2) },
    yaxis: { visible: false, range: box.slice(2), scaleanchor: "x" },
    annotations: nameTags(box), images: tileImages(box),
  }, { ...CONFIG, scrollZoom: true, doubleClick: false });
}

function zoomTo(areas) {
  const extent = (values) => areas.reduce(
    ([low, high], area) => [Math.min(low, values[area]), Math.max(high, values[area])], [Infinity, -Infinity]);
  const [left, right] = extent(data.x), [bottom, top] = extent(data.y);
  const margin = 0.15 * Math.max(right - left, top - bottom) + 4 * data.spacing;
  drawMap([left - margin, right + margin, bottom - margin, top + margin]);
  map.scrollIntoView({ behavior: "smooth", block: "center" });
}

function encloses(rings, x, y) {
  let inside = false;
  for (const [xs, ys] of rings) {
    for (let i = 1; i < xs.length; i++) {
      const crosses = (ys[i] > y) !== (ys[i - 1] > y);
      if (crosses && x < xs[i] + (xs[i - 1] - xs[i]) * (y - ys[i]) / (ys[i - 1] - ys[i])) inside = !inside;
    }
  }
  return inside;
}

// Plotly's own hover knows a filled trace only as a whole, and not the areas that were thinned out.
function areaAt(x, y, reach) {
  if (data.rings) return data.rings.findIndex((rings) => encloses(rings, x, y));
  let nearest = -1;
  for (const area of everyArea) {
    const distance = Math.hypot(data.x[area] - x, data.y[area] - y);
    if (distance < reach) [nearest, reach] = [area, distance];
  }
  return nearest;
}

function showDetails(event) {
  const box = visibleBox(), scale = unitsPerPixel(box), frame = map.getBoundingClientRect();
  const across = event.clientX - frame.left, down = event.clientY - frame.top;
  const area = event.buttons ? -1 : areaAt(box[0] + across * scale, box[3] - down * scale, HOVER_PIXELS * scale);
  tip.hidden = area < 0;
  if (tip.hidden) return;
  const earlier = data.before && data.before.labels[area] !== data.after.labels[area];
  tip.textContent = [
    data.ids[area],
    `Territory: ${nameOf(data.after.labels[area])}`,
    ...(earlier ? [`Before: ${nameOf(data.before.labels[area])}`] : []),
    ...data.measures.map((measure) => `${measure.name}: ${number(measure.values[area])}`),
  ].join("\n");
  tip.style.left = `${across > frame.width / 2 ? across - tip.offsetWidth - 14 : across + 14}px`;
  tip.style.top = `${down > frame.height / 2 ? down - tip.offsetHeight - 10 : down + 10}px`;
}

drawMap(data.box).then(() => map.on("plotly_relayout", () => drawMap(visibleBox())));
map.addEventListener("mousemove", showDetails);
map.addEventListener("mouseleave", () => { tip.hidden = true; });
document.getElementById("whole").addEventListener("click", () => drawMap(data.box));
document.getElementById("views")?.addEventListener("change", (event) => {
  view = event.target.value;
  drawMap(visibleBox());
});
