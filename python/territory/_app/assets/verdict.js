// Whether the plan holds, and its headline figures.
import { areasOf, map } from "app/board.js";
import { button, items } from "app/dom.js";
import { onState, state } from "app/server.js";
import { byId, counted, element } from "report/text.js";

function violation({ text, territory }) {
  const zoom = () => areasOf(territory).length && map.zoomTo(areasOf(territory));
  return element("li", {}, territory < 0 ? text : button(text, zoom, { className: "plain" }));
}

const figure = ({ label, value, detail }) =>
  element(
    "div",
    {},
    element("dt", {}, label),
    element("dd", {}, value),
    element("dd", { className: "soft" }, detail),
  );

onState(() => {
  if (!state.plan) return;
  const { violations, violationCount: broken, figures, labels, team } = state.plan;
  const unlisted = broken > violations.length ? [`and ${broken - violations.length} more`] : [];
  byId("verdict").textContent = broken ? `${counted(broken, "rule")} broken` : "Every rule holds";
  byId("verdict").className = broken ? "bad" : "good";
  byId("violations").replaceChildren(...violations.map(violation), ...items(unlisted));
  byId("rebalance").className = broken ? "primary" : "";
  byId("figures").replaceChildren(...figures.map(figure));
  byId("team-size").textContent = `${team.length} for ${counted(labels.length, "area")}`;
  byId("notes").lastElementChild.replaceChildren(...items([...state.plan.remarks, ...state.notes]));
  const [answer, ...table] = state.plan.headCounts;
  byId("head-counts").hidden = !answer;
  byId("head-counts").querySelector("p").textContent = answer;
  byId("head-counts").querySelector("pre").textContent = table.join("\n");
});
