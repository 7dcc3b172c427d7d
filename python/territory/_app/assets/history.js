// Edits, undo and redo, each with a word on what it did.
import { signed } from "app/dom.js";
import { say } from "app/message.js";
import { change, state } from "app/server.js";

function effectOnTravel(before) {
  const { objective, inHours } = state.plan;
  const more = objective - before;
  if (Math.abs(more) < (inHours ? 0.05 : 0.0005 * before)) return "";
  if (!inHours) return ` Travel ${signed(more / before)}.`;
  return ` ${Math.abs(more).toFixed(1)} hours ${more > 0 ? "more" : "less"} driving a week.`;
}

export function announce(text, before) {
  say(`${text}.${before?.objective ? effectOnTravel(before.objective) : ""}`);
}

export async function edit(name, details) {
  const before = state.plan;
  await change("edit", { edit: name, ...details });
  announce(state.plan.title, before);
}

export async function step(way) {
  if (!state[way]) return;
  const before = state.plan;
  await change(way);
  announce(way === "undo" ? `Undone: ${before.title}` : state.plan.title, before);
}
