// Which screen shows, and the actions at the top.
import "app/comparison.js";
import "app/downloads.js";
import "app/finder.js";
import "app/keys.js";
import "app/progress.js";
import "app/selection-bar.js";
import "app/team.js";
import "app/verdict.js";
import "app/welcome.js";
import { drawBoard } from "app/board.js";
import { onClick } from "app/dom.js";
import { drawForm } from "app/form.js";
import { step } from "app/history.js";
import { change, onState, refresh, state } from "app/server.js";
import { byId } from "report/text.js";

const POLL_MILLISECONDS = 200;
let settingUp = false;
let poll;

function screen() {
  if (state.saved) return "welcome";
  return state.job || (state.plan && !settingUp) ? "board" : "form";
}

function draw() {
  const shown = screen();
  const arrived = byId(shown).hidden;
  for (const id of ["welcome", "form", "board"]) byId(id).hidden = id !== shown;
  byId("name").textContent = state.name ?? "";
  document.title = state.name ? `${state.name} – territory` : "territory";
  byId("work-actions").hidden = shown === "welcome" || Boolean(state.job);
  byId("plan-actions").hidden = shown !== "board" || !state.plan;
  byId("undo").ariaDisabled = !state.undo;
  byId("redo").ariaDisabled = !state.redo;
  if (shown === "board") drawBoard();
  if (shown === "form") drawForm(() => setUp(false));
  if (arrived && shown !== "board") byId(shown).querySelector("h2").focus();
}

function setUp(wanted) {
  settingUp = wanted;
  draw();
}

onState((earlier) => {
  // A set-up that failed stays open, to be corrected.
  if (state.saved || (earlier.job && state.plan && !state.error)) settingUp = false;
  draw();
  clearTimeout(poll);
  if (state.job) poll = setTimeout(refresh, POLL_MILLISECONDS);
});
onClick("set-up", () => setUp(true));
onClick("close", () => change("close"));
onClick("undo", () => step("undo"));
onClick("redo", () => step("redo"));
refresh();
