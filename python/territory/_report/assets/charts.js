// The report's charts.
import { colourOf, data, nameOf } from "report/data.js";
import { number } from "report/text.js";

const MOST_NAMED_BARS = 40;
const INK = data.theme.ink;
const FONT = { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK };
const CONFIG = { responsive: true, displayModeBar: false, typesetMath: false, showTips: false };

// Plotly reads a subset of HTML in every label, links included.
const literal = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

function drawChart(id, traces, xaxis, yaxis, more) {
  const axis = { automargin: true, fixedrange: true, gridcolor: "#edf0f3", zeroline: false };
  Plotly.newPlot(
    id,
    traces,
    {
      font: FONT,
      margin: { l: 10, r: 10, t: 10, b: 10 },
      showlegend: false,
      xaxis: { ...axis, ...xaxis },
      yaxis: { ...axis, ...yaxis },
      ...more,
    },
    CONFIG,
  );
}

function drawLoads(measure, position) {
  const places = measure.loads.map((_, territory) => territory);
  const named = places.length <= MOST_NAMED_BARS;
  if (!named) places.sort((a, b) => measure.loads[b] - measure.loads[a]);
  const pick = (values) => places.map((territory) => values[territory]);
  const bound = (name, values, dash) => ({
    name,
    mode: "lines",
    hoverinfo: "skip",
    line: { color: INK, width: 1.3, dash },
    x: places.flatMap((_, x) => [x - 0.5, x + 0.5]),
    y: pick(values).flatMap((y) => [y, y]),
  });
  const bars = (values, color, name) => ({
    name,
    type: "bar",
    y: pick(values),
    showlegend: Boolean(name),
    hoverinfo: "text",
    marker: { color },
    hovertext: places.map((t) => `${literal(nameOf(t))}: ${number(values[t])}`),
  });
  const traces =
    position === 0 && data.week
      ? [bars(data.week.visits, "#bcd1e8", "Visits"), bars(data.week.driving, "#6f9bcb", "Driving")]
      : [bars(measure.loads, named ? places.map(colourOf) : "#8fb0d2")];
  traces.push(bound("Upper bound", measure.upper, "solid"));
  if (measure.lower.some((value) => value > 0))
    traces.push(bound("Lower bound", measure.lower, "dot"));
  if (measure.before) {
    traces.push({
      name: "Before",
      mode: "markers",
      y: pick(measure.before),
      hoverinfo: "y",
      marker: named
        ? { size: 8, color: "white", line: { color: INK, width: 1.5 } }
        : { size: 3, color: INK },
    });
  }
  const ticks = named
    ? { tickvals: places, ticktext: places.map((t) => literal(data.shortNames[t])) }
    : { showticklabels: false, title: { text: "Territories, heaviest first" } };
  drawChart(
    `load-${position}`,
    traces,
    { showgrid: false, ticklabelstandoff: 6, ...ticks },
    { rangemode: "tozero" },
    {
      barmode: "stack",
      bargap: named ? 0.25 : 0,
      showlegend: true,
      legend: { orientation: "h", x: 1, xanchor: "right", y: 1, yanchor: "bottom" },
    },
  );
}

function drawConvergence({ seconds, objectives }) {
  drawChart(
    "convergence",
    [
      {
        x: seconds,
        y: objectives,
        mode: "lines+markers",
        marker: { size: 4 },
        line: { shape: "hv", color: "#3b75af" },
        hovertemplate: "%{y:,.6~r} after %{x:.2f} s<extra></extra>",
      },
    ],
    { title: { text: "Seconds" }, rangemode: "tozero" },
    { title: { text: "Objective of the best plan", standoff: 14 }, tickformat: ",.6~r" },
  );
}

data.measures.forEach(drawLoads);
if (data.history) drawConvergence(data.history);
