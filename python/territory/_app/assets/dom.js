// Small helps for wiring and redrawing.
import { byId, element } from "report/text.js";

export const onClick = (id, act) => byId(id).addEventListener("click", act);

export function onSubmit(form, act) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
  return form;
}

export const button = (text, onclick, more = {}) =>
  element("button", { type: "button", onclick, ...more }, text);

export const items = (texts) => texts.map((text) => element("li", {}, text));

/** Redraws, and gives the focus back to the element that then has the same id. */
export function keepingFocus(redraw) {
  const { id } = document.activeElement;
  redraw();
  if (id && document.activeElement === document.body) byId(id)?.focus({ preventScroll: true });
}

export const signed = (share) =>
  `${share <= -0.0005 ? "−" : "+"}${Math.abs(100 * share).toFixed(1)}%`;
