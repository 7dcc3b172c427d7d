// The plan in each format, and the command that gives the same set-up.
import { button, onClick } from "app/dom.js";
import { say } from "app/message.js";
import { ask, request, state } from "app/server.js";
import { byId, counted, element } from "report/text.js";

const KINDS = [
  ["Your rows, each with its territory", { xlsx: "Excel", csv: "CSV", tsv: "TSV" }],
  [
    "For the team: a workbook and a page each, and the changes for your CRM",
    { handover: "Handover" },
  ],
  ["To show", { report: "Report", png: "PNG", pdf: "PDF", svg: "SVG" }],
  [
    "For a GIS",
    { gpkg: "GeoPackage", geojson: "GeoJSON", zip: "Shapefiles", kml: "KML", kmz: "KMZ" },
  ],
];

async function download(format) {
  say("Preparing the download…", { lasting: true });
  const response = await request("download", { format });
  const [, name] = response.headers.get("Content-Disposition").match(/filename=(.+)/);
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  say([`Downloaded ${name}.`, ...JSON.parse(response.headers.get("Notes"))].join(" "));
}

for (const [title, formats] of KINDS) {
  const buttons = Object.entries(formats).map(([format, text]) =>
    button(text, () => download(format), { id: `download-${format}` }),
  );
  byId("formats").append(
    element("h3", {}, title),
    element("div", { className: "actions" }, buttons),
  );
}
onClick("open-downloads", async () => {
  const broken = state.plan.violationCount;
  byId("download-warning").textContent = broken
    ? `This plan breaks ${counted(broken, "rule")}.`
    : "";
  byId("saved-in").textContent = state.savedIn;
  byId("command").textContent = (await ask("command")).command;
  byId("downloads").showModal();
  byId("download-xlsx").focus();
});
onClick("copy", async () => {
  await navigator.clipboard.writeText(byId("command").textContent);
  say("Copied the command.");
});
