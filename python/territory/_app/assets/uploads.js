// Files that are dropped or chosen.
import { say } from "app/message.js";
import { change, Refusal, state } from "app/server.js";
import { byId } from "report/text.js";

const { roles, mostBytes, tooLarge } = JSON.parse(byId("uploads").textContent);
const picker = byId("picker");
const USUAL_NAMES = {
  roads: /\.osm\b|\.pbf$|road|street/i,
  territories: /team|staff|people|\breps?\b/i,
  places: /places|gaz|geonames|^[a-z]{2}\.(txt|zip)$/i,
  times: /times|matrix|\.np[yz]$/i,
};

export const ROLES = roles;

export function choose(role) {
  picker.onchange = () => receive([...picker.files], role);
  picker.value = "";
  picker.click();
}

/** The parts of a shapefile go together. */
function layers(files) {
  const stem = ({ name }) => name.replace(/\.(shp|shx|dbf|prj|cpg|sb[nx]|qix|shp\.xml)$/i, "");
  const stems = [...new Set(files.map(stem))];
  return stems.map((wanted) => files.filter((file) => stem(file) === wanted));
}

function guessRoles(groups) {
  const guesses = groups.map(([{ name }]) =>
    Object.keys(USUAL_NAMES).find((role) => USUAL_NAMES[role].test(name)),
  );
  const plain = guesses.indexOf(undefined);
  if (!state.name) guesses[Math.max(plain, 0)] = "areas";
  else if (groups.length === 1) guesses[0] ??= "areas";
  return guesses;
}

async function receive(files, role) {
  const groups = layers(files);
  const given = role ? [role] : guessRoles(groups);
  const order = [...groups.keys()].sort((a, b) => (given[b] === "areas") - (given[a] === "areas"));
  const unplaced = [];
  for (const at of order) {
    if (given[at] && given.indexOf(given[at]) === at) await upload(groups[at], given[at]);
    else unplaced.push(groups[at][0].name);
  }
  if (unplaced.length)
    throw new Refusal(`Drop ${unplaced.join(", ")} on the box that it belongs in.`);
}

async function upload(files, role) {
  if (files.reduce((sum, file) => sum + file.size, 0) > mostBytes) throw new Refusal(tooLarge);
  const body = new FormData();
  body.append("role", role);
  for (const file of files) body.append("files", file);
  say(`Reading ${files[0].name}…`, { lasting: true });
  await change("upload", body);
  say();
}

// Anywhere on the page, or the browser would leave it to open the file.
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dragging"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  const files = [...event.dataTransfer.files];
  if (!files.length) return;
  if (byId("board").hidden) receive(files, event.target.closest?.(".file")?.slot);
  else say("Open the set-up to add a file.");
});
