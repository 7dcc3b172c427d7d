// The form's controls, by the kind of each field.
import { element } from "report/text.js";

const option = (value, text = value) => element("option", { value }, text);

function select({ name, kind, hint, choices }, form) {
  const recognised = form.recognised[name];
  const file = form.files[name];
  const empty = recognised ? `${recognised} (recognised)` : (file ?? hint);
  const values = kind === "choice" ? choices : form.columns;
  const control = element(
    "select",
    {},
    option("", empty),
    values.map((value) => option(value)),
  );
  control.value = form.answers[name] ?? "";
  control.selectedIndex = Math.max(control.selectedIndex, 0);
  return control;
}

function input({ name, kind, hint }, form) {
  const [given] = [form.answers[name] ?? ""].flat();
  const value = kind === "percent" && given !== "" ? +(100 * given).toPrecision(12) : given;
  const typed = ["whole", "number", "percent"].includes(kind)
    ? { type: "number", min: 0, step: kind === "whole" ? 1 : "any" }
    : {};
  const control = element("input", { ...typed, value, placeholder: hint, autocomplete: "off" });
  if (kind === "column or number") control.setAttribute("list", "numeric-columns");
  return control;
}

export function balanced(form) {
  const given = form.answers.activity ?? form.recognised.activity ?? [];
  return typeof given === "string" && !form.columns.includes(given)
    ? given.split(",")
    : [given].flat();
}

function checkboxes({ name, label }, form, answer) {
  const chosen = balanced(form);
  // Rows are counted only for lack of a column, so naming one replaces that.
  let ticked = chosen.filter((column) => form.answers[name] || column !== "count");
  const taken = ["id", "x", "y", "on", "current"].map(
    (role) => form.answers[role] ?? form.recognised[role],
  );
  const free = form.numeric.filter((column) => !taken.includes(column));
  const boxes = [...new Set([...free, ...chosen, "count"])].map((column, at) => {
    const onchange = ({ target }) => {
      ticked = ticked.filter((each) => each !== column).concat(target.checked ? [column] : []);
      answer(name, ticked);
    };
    const box = {
      id: `${name}-${at}`,
      type: "checkbox",
      checked: chosen.includes(column),
      onchange,
    };
    const counts = column === "count" && !form.columns.includes(column);
    return element("label", {}, element("input", box), counts ? "number of rows" : column);
  });
  return element("fieldset", {}, element("legend", {}, label), element("div", {}, boxes));
}

export function fieldControl(field, form, answer) {
  if (field.kind === "columns") return checkboxes(field, form, answer);
  const control = (["column", "choice"].includes(field.kind) ? select : input)(field, form);
  control.id = `field-${field.name}`;
  control.onchange = () => answer(field.name, control.value);
  return element("label", {}, element("span", {}, field.label), control);
}

export const numericColumns = (form) =>
  element(
    "datalist",
    { id: "numeric-columns" },
    form.numeric.map((column) => option(column)),
  );
