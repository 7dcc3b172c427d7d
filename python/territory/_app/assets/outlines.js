// The territories' outlines. They follow an edit a moment later, so that its figures need not wait.
import { ask } from "app/server.js";

const PAUSE_MILLISECONDS = 120;

export class Outlines {
  shapes = { outlines: [], tags: [] };
  labels = [];
  stale = new Set();

  constructor(arrived) {
    this.arrived = arrived;
  }

  follow({ labels, names }) {
    if (names.length !== this.shapes.tags.length) {
      this.shapes = { outlines: names.map(() => null), tags: names.map(() => null) };
      this.stale = new Set(names.keys());
    } else {
      labels.forEach((label, area) => {
        if (label !== this.labels[area]) this.stale.add(label).add(this.labels[area]);
      });
    }
    this.labels = labels;
    clearTimeout(this.timer);
    if (this.stale.size) this.timer = setTimeout(() => this.fetch(), PAUSE_MILLISECONDS);
  }

  async fetch() {
    const { labels } = this;
    const territories = [...this.stale].sort((a, b) => a - b);
    // A refusal means that the plan has changed meanwhile, and then another request follows.
    const found = await ask("outlines", {}, { territories }).catch(() => null);
    if (!found || labels !== this.labels) return;
    territories.forEach((t, at) => {
      this.shapes.outlines[t] = found.outlines[at];
      this.shapes.tags[t] = found.tags[at];
    });
    this.stale.clear();
    this.arrived();
  }
}
