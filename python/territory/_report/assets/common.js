"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
if (data.tilesNeedServer && !location.protocol.startsWith("http")) data.tiles = null;
const INK = "#1d2733";
const FONT = { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK };
const CONFIG = { responsive: true, displayModeBar: false, typesetMath: false, showTips: false };

// Plotly reads a subset of HTML in every label, links included.
const literal = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const number = (value) => value.toLocaleString("en-US",
  Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 });
const colourOf = (territory) => data.colours[territory] ?? data.noColour;
const nameOf = (territory) => data.names[territory] ?? "none";
