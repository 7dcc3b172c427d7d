// The first screen: a table, the example, or earlier work.
import { button, onClick } from "app/dom.js";
import { change, onState, state } from "app/server.js";
import { choose } from "app/uploads.js";
import { byId, element } from "report/text.js";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function savedRow({ key, name, changed }) {
  const remove = () =>
    confirm(`Delete the work on ${name}, with its plans and scenarios?`) &&
    change("delete", { key });
  return element(
    "li",
    {},
    button(name, () => change("reopen", { key }), { className: "link" }),
    element("span", { className: "soft" }, WHEN.format(1000 * changed)),
    button("Delete", remove, { className: "quiet", ariaLabel: `Delete ${name}` }),
  );
}

onState(() => {
  byId("saved").hidden = !state.saved?.length;
  byId("saved").lastElementChild.replaceChildren(...(state.saved ?? []).map(savedRow));
});
onClick("drop", () => choose());
onClick("example", () => change("example"));
