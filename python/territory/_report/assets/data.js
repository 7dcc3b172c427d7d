// The plan that the report holds.
import { byId } from "report/text.js";

export const data = JSON.parse(byId("data").textContent);
if (data.tilesNeedServer && !location.protocol.startsWith("http")) data.tiles = null;

export const colourOf = (territory) => data.colours[territory] ?? data.noColour;
export const nameOf = (territory) => data.names[territory] ?? "none";
