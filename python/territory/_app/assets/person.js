// What can be changed about one person.
import { areasOf } from "app/board.js";
import { button } from "app/dom.js";
import { edit } from "app/history.js";
import { say } from "app/message.js";
import { select, selected } from "app/selection.js";
import { editSelection } from "app/selection-bar.js";
import { byId, element } from "report/text.js";

function field(label, id, properties, send) {
  const input = element("input", { id, autocomplete: "off", ...properties });
  input.onchange = () =>
    send(input.value).catch((error) => {
      input.value = properties.value;
      throw error;
    });
  return element("label", {}, element("span", {}, label), input);
}

export function personDetails({ name, share, base, locked }, territory, close) {
  const moveBase = () =>
    selected.size
      ? editSelection("move_base", { territory })
      : say(`First pick the area where the days of ${name} should begin.`);
  const remove = async () => {
    await edit("remove_person", { territory });
    close();
    byId("new-name").focus();
  };
  return element(
    "div",
    { className: "details" },
    field("Name", "person-name", { value: name, maxLength: 80 }, (name) =>
      edit("rename", { territory, name }),
    ),
    field("Share", "person-share", { value: share, type: "number", min: 0.1, step: 0.1 }, (share) =>
      edit("set_share", { territory, share: +share }),
    ),
    element(
      "p",
      {},
      element("span", { className: "soft" }, base ? `Base: ${base}` : "No base"),
      button("Move base to the selection", moveBase, { id: "move-base", className: "link" }),
    ),
    element(
      "div",
      { className: "actions" },
      button("Select all", () => select(areasOf(territory)), { id: "select-all" }),
      button(
        locked ? "Unlock territory" : "Lock territory",
        () => edit("toggle_lock", { territory }),
        {
          id: "lock-territory",
        },
      ),
      button("Remove", remove, { id: "remove-person" }),
    ),
  );
}
