// A running job: how far it is, and the way to stop it.
import { onClick } from "app/dom.js";
import { announce } from "app/history.js";
import { say } from "app/message.js";
import { select, selected } from "app/selection.js";
import { ask, change, onState, state } from "app/server.js";
import { byId } from "report/text.js";

const bar = byId("progress").querySelector("progress");
let before = null; // the plan that the search began with

function draw({ stage, fraction, detail, stopping, hasPlan }) {
  byId("progress-stage").textContent = stopping ? "Stopping…" : `${stage}…`;
  byId("progress-detail").textContent = detail;
  byId("stop").textContent = hasPlan ? "Stop and keep the best plan" : "Stop";
  if (fraction === null) bar.removeAttribute("value");
  else bar.value = fraction;
}

onState((earlier) => {
  byId("progress").hidden = !state.job;
  byId("panel").hidden = !state.plan;
  if (state.job) draw(state.job);
  if (state.job && !earlier.job) {
    before = earlier.plan;
    if (selected.size) select([]);
    say();
    queueMicrotask(() => byId("stop").focus()); // once its screen shows
  } else if (earlier.job && state.plan) {
    const failed = before && state.plan.violationCount > 0;
    if (state.error) say(state.error, { alarm: true });
    else if (failed)
      say(`${state.news}. No plan was found that meets every rule.`, { alarm: true });
    else if (state.news) announce(state.news, before);
    queueMicrotask(() => byId("verdict").focus({ preventScroll: true }));
  }
});
onClick("stop", () => ask("stop", {}, {}));
onClick("improve", () => change("improve"));
onClick("rebalance", () =>
  state.plan.violationCount
    ? change("rebalance")
    : say("Every rule holds, so nothing has to move."),
);
