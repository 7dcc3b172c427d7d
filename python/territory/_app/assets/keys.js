// Shortcuts. Each has a button or a box too.
import { lasso } from "app/board.js";
import { step } from "app/history.js";
import { select, selected } from "app/selection.js";
import { state } from "app/server.js";
import { byId } from "report/text.js";

const PLAIN = {
  "/": () => byId("find").focus(),
  m: () => byId("map").focus({ focusVisible: true }),
  g: () => selected.size && byId("receiver").focus(),
  l: () => {
    lasso.arm(!lasso.armed);
    byId("map").focus();
  },
};

function action({ key, ctrlKey, metaKey, altKey, shiftKey, target }) {
  const letter = key.toLowerCase();
  if (target.matches("input")) return null;
  if (key === "Escape") return () => (lasso.armed ? lasso.arm(false) : select([]));
  if (!ctrlKey && !metaKey) return altKey || target.matches("select") ? null : PLAIN[letter];
  if (letter === "z") return () => step(shiftKey ? "redo" : "undo");
  return letter === "y" ? () => step("redo") : null;
}

document.addEventListener("keydown", (event) => {
  if (!state.plan || byId("board").hidden || document.querySelector("dialog[open]")) return;
  if (event.key === "Enter" && event.target.id === "receiver") {
    event.preventDefault();
    byId("give").click();
  }
  const act = action(event);
  if (!act) return;
  event.preventDefault();
  act();
});
