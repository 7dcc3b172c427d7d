// The set-up: files, the columns that were recognised, and the team.
import { button, items, keepingFocus, onClick } from "app/dom.js";
import { balanced, fieldControl, numericColumns } from "app/fields.js";
import { ask, change, Refusal, state } from "app/server.js";
import { choose, ROLES } from "app/uploads.js";
import { byId, counted, element } from "report/text.js";

const WITHOUT = {
  roads: "Without: straight lines",
  places: "For rows with only a postcode",
  territories: "Names, shares and homes",
  current: "If it is no column",
  times: "Instead of roads",
};
let form;
let leave;
let drawn = ""; // all that the controls depend on, but what is being typed into them
let latest = 0;
const unanswered = new Set(); // the answers on their way to the server

const firstInvalid = () => byId("form").querySelector("input:invalid");

function reason(error) {
  if (!(error instanceof Refusal)) throw error;
  return error.message;
}

async function answer(name, value) {
  byId(`field-${name}`)?.setCustomValidity("");
  const sent = change("answer", { [name]: value }).then(
    () => "",
    (error) => {
      byId(`field-${name}`)?.setCustomValidity(reason(error));
      return reason(error);
    },
  );
  unanswered.add(sent);
  const refusal = await sent.finally(() => unanswered.delete(sent));
  if (refusal) await drawForm(leave).finally(() => showError(refusal));
}

/** Not while a field shows a value that the server has refused. */
async function start(how) {
  await Promise.all(unanswered);
  const invalid = firstInvalid();
  if (!invalid) return change("start", { how }).catch((error) => showError(reason(error)));
  invalid.closest("details")?.setAttribute("open", "");
  invalid.focus();
  showError(invalid.validationMessage);
}

const FLAG = /(?<![\w'-])(?:--|(?=[a-z]+_))([a-z_-]+)/g; // --max-trip or max_trip
const optionOf = (flag) => flag.replaceAll("-", "_");

/** Messages name the command line's options, which have labels here. */
function inWordsOfForm(text) {
  return text.replace(FLAG, (whole, flag) => {
    const label = form.fields.find(({ name }) => name === optionOf(flag))?.label ?? ROLES[flag];
    return label ? `“${label}”` : whole;
  });
}

function showError(text) {
  byId("form-error").textContent = inWordsOfForm(text);
  for (const [, flag] of text.matchAll(FLAG)) {
    byId(`field-${optionOf(flag)}`)
      ?.closest("details")
      ?.setAttribute("open", "");
  }
}

function fileBox([role, title]) {
  const name = form.files[role];
  const pick = button("", () => choose(role), { id: `file-${role}` });
  pick.append(element("strong", {}, title), element("span", {}, name ?? WITHOUT[role]));
  const remove = { className: "quiet", ariaLabel: `Remove ${name}` };
  return element(
    "div",
    { className: name ? "file given" : "file", slot: role },
    pick,
    Boolean(name) && role !== "areas" && button("×", () => answer(role, ""), remove),
  );
}

function preview() {
  const used = (column) =>
    form.fields.find(({ name, kind }) =>
      kind === "columns"
        ? balanced(form).includes(column)
        : kind.startsWith("column") && (form.answers[name] ?? form.recognised[name]) === column,
    )?.label;
  const columns = form.cells.map((cells, at) => [form.columns[at], used(form.columns[at]), cells]);
  const cell = (tag, role, ...content) => element(tag, { className: role ? "used" : "" }, content);
  const headings = columns.map(([title, role]) =>
    cell("th", role, element("small", {}, role), title),
  );
  const rows = (form.cells[0] ?? []).map((_, row) =>
    element(
      "tr",
      {},
      columns.map(([, role, cells]) => cell("td", role, cells[row])),
    ),
  );
  return element("table", {}, element("tr", {}, headings), rows);
}

function drawControls() {
  const typed = new Map(
    [...byId("form").querySelectorAll("input:focus")].map((i) => [i.id, i.value]),
  );
  byId("files").replaceChildren(...Object.entries(ROLES).map(fileBox), numericColumns(form));
  for (const box of document.querySelectorAll("[data-group]")) {
    const fields = form.fields.filter(({ group }) => group === box.dataset.group);
    box.replaceChildren(...fields.map((field) => fieldControl(field, form, answer)));
    if (fields.some(({ name }) => name in form.answers)) box.parentElement.open = true;
  }
  for (const [id, value] of typed) if (byId(id)) byId(id).value = value;
}

export async function drawForm(back) {
  const turn = ++latest;
  const fresh = await ask("form");
  if (turn !== latest || unanswered.size) return; // it would undo what was typed meanwhile
  [form, leave] = [fresh, back];
  const { answers, files, recognised } = form;
  const chosen = ["x", "y", "id", "on", "current", "activity"].map((name) => answers[name]);
  const basis = JSON.stringify([state.savedIn, files, form.columns, recognised, chosen]);
  if (basis !== drawn) keepingFocus(drawControls);
  drawn = basis;
  byId("preview").replaceChildren(preview());
  byId("row-count").textContent = form.rowCount ? counted(form.rowCount, "row") : "";
  byId("form-notes").replaceChildren(...items(form.notes.map(inWordsOfForm)));
  byId("form-warnings").replaceChildren(...items(form.warnings.map(inWordsOfForm)));
  showError(firstInvalid()?.validationMessage || form.error || state.error);
  const named = files.territories
    ? "As in the team's file"
    : "current" in { ...answers, ...files } && "As today";
  byId("field-k").placeholder = named || "";
  byId("today").hidden = !(answers.current || files.current);
  byId("given").hidden = !form.hasPlan || state.planned;
  byId("keep").hidden = !state.planned;
  byId("keep").textContent = form.changed ? "Apply to my plan" : "Back to my plan";
  byId("design").textContent = state.planned ? "Design afresh" : "Design territories";
}

for (const how of ["design", "today", "given"]) onClick(how, () => start(how));
onClick("keep", () => (state.plan && !form.changed && !unanswered.size ? leave() : start("keep")));
byId("form").addEventListener("keydown", ({ key, target }) => {
  if (key !== "Enter" || target.id !== "field-k") return;
  target.blur(); // sends the number first
  byId("design").click();
});
