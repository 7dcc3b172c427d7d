// The people, each with their load against its bounds.
import { areasOf, map } from "app/board.js";
import { button, keepingFocus, onSubmit, signed } from "app/dom.js";
import { edit } from "app/history.js";
import { personDetails } from "app/person.js";
import { selected } from "app/selection.js";
import { editSelection } from "app/selection-bar.js";
import { onState, state } from "app/server.js";
import { byId, counted, element } from "report/text.js";

const list = byId("team");
const drawn = new WeakMap(); // what each row shows, so that an edit redraws only its own
let opened = -1;

/** A bar from the target, over the band that is allowed. */
function gauge({ text, off, lower, upper }) {
  const span = Math.min(Math.max(4 * Math.min(upper, 0.25), 0.2), 1);
  const at = (share) => `${50 + 50 * Math.min(Math.max(share / span, -1), 1)}%`;
  const stretch = (className, from, to) =>
    element("i", { className, style: { left: at(from), right: at(-to) } });
  const bar = stretch("load", Math.min(off, 0), Math.max(off, 0));
  return element(
    "span",
    { className: off > upper + 1e-9 || off < lower - 1e-9 ? "measure beyond" : "measure" },
    element("span", {}, text),
    element("span", { className: "gauge" }, stretch("band", lower, upper), bar),
    element("b", {}, signed(off)),
  );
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
      broken && element("small", { className: "badge bad" }, "breaks a rule"),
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
    const [content, old] = [JSON.stringify([person, t === opened]), list.children[t]];
    if (old && drawn.get(old) === content) continue;
    const fresh = row(person, t);
    drawn.set(fresh, content);
    if (old) old.replaceWith(fresh);
    else list.append(fresh);
  }
}

onState(() => state.plan && keepingFocus(draw));
onSubmit(byId("add"), async () => {
  await edit("add_person", { name: byId("new-name").value });
  byId("new-name").value = "";
});
