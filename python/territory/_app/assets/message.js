// One line at the edge of the window: what was done, or why it was not.
import { Gone, Refusal } from "app/server.js";
import { byId } from "report/text.js";

const line = byId("message");
let timer;

export function say(text, { alarm = false, lasting = false } = {}) {
  clearTimeout(timer);
  line.hidePopover(); // showing it anew puts it above an open dialog
  if (!text) return;
  line.classList.toggle("alarm", alarm);
  line.showPopover();
  line.textContent = text;
  if (!lasting) timer = setTimeout(say, 3000 + (alarm ? 80 : 30) * text.length);
}

window.addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof Refusal)) return;
  event.preventDefault();
  say(event.reason.message, { alarm: true, lasting: event.reason instanceof Gone });
});
