// The people, each with their load against its bounds.
import { areasOf, map } from "app/board.js";
import { button, keepingFocus, onSubmit, signed } from "app/dom.js";
import { edit } from "app/history.js";
import { personDetails } from "app/person.js";
import { selected } from "app/selection.js";
import { editSelection } from "app/selection-bar.js";
import { onState, state } from "app/server.js";
import { byId, counted, element } from "report/text.js";

const BREAKS = "Breaks a rule";
const BROKEN = { className: "badge broken", role: "img", ariaLabel: BREAKS, title: BREAKS };

const list = byId("team");
const drawn = new WeakMap(); // what each row shows, so that an edit redraws only its own
let opened = -1;

const gauge = () =>
  element(
    "span",
    { className: "measure" },
    element("span"),
    element(
      "span",
      { className: "gauge" },
      element("i", { className: "band" }),
      element("i", { className: "load" }),
    ),
    element("b"),
  );

/** A bar from the target, over the band that is allowed. */
function setGauge(measure, { text, off, lower, upper }) {
  const span = Math.min(Math.max(3 * Math.min(upper, 0.25), 0.1), 1);
  const at = (share) => `${Math.round(50 + 50 * Math.min(Math.max(share / span, -1), 1))}%`;
  const stretch = (bar, from, to) => Object.assign(bar.style, { left: at(from), right: at(-to) });
  const write = (cell, words) => cell.textContent === words || cell.replaceChildren(words);
  const [amount, bars, deviation] = measure.children;
  measure.classList.toggle("beyond", off > upper + 1e-9 || off < lower - 1e-9);
  write(amount, text);
  write(deviation, signed(off));
  stretch(bars.firstChild, lower, upper);
  stretch(bars.lastChild, Math.min(off, 0), Math.max(off, 0));
}

function row(person, t) {
  const { name, colour, locked, region, broken, areas, travel, loads } = person;
  const summary = button("", () => open(t), { id: `person-${t}`, className: "plain summary" });
  summary.ariaExpanded = t === opened;
  summary.append(
    element(
      "span",
      { className: "title" },
      element("strong", {}, name),
      region && element("small", { className: "badge" }, `region ${region}`),
      locked && element("small", { className: "badge" }, "locked"),
      broken && element("small", BROKEN, "!"),
      element("span", { className: "soft" }, `${counted(areas, "area")} · ${travel}`),
    ),
    ...loads.map(gauge),
  );
  const give = { className: "give", ariaLabel: `Give the selection to ${name}` };
  return element(
    "li",
    { style: { "--colour": colour } },
    summary,
    button("Give", () => editSelection("give", { territory: t }), give),
    t === opened && personDetails(person, t, () => open(-1)),
  );
}

function open(t) {
  opened = t === opened ? -1 : t;
  map.mark({ tours: opened < 0 ? [] : [opened] });
  if (opened >= 0 && !selected.size && areasOf(t).length) map.reveal(areasOf(t));
  keepingFocus(draw);
}

function draw() {
  const { team, names, colours } = state.plan;
  while (list.children.length > team.length) list.lastChild.remove();
  for (const [t, figures] of team.entries()) {
    const person = { ...figures, name: names[t], colour: colours[t] };
    // With hours an edit moves the mean, and so every gauge. Those change in place.
    const content = JSON.stringify([{ ...person, loads: person.loads.length }, t === opened]);
    const old = list.children[t];
    if (!old || drawn.get(old) !== content) {
      const fresh = row(person, t);
      drawn.set(fresh, content);
      if (old) old.replaceWith(fresh);
      else list.append(fresh);
    }
    for (const [at, measure] of list.children[t].querySelectorAll(".measure").entries()) {
      setGauge(measure, person.loads[at]);
    }
  }
}

onState((earlier) => {
  if (state.scene !== earlier.scene) opened = -1;
  if (state.plan) keepingFocus(draw);
});
onSubmit(byId("add"), async () => {
  await edit("add_person", { name: byId("new-name").value });
  byId("new-name").value = "";
});
