// The areas that the planner has picked.

const listeners = [];

export let selected = new Set();

export const onSelection = (listener) => listeners.push(listener);

export function select(areas) {
  selected = new Set(areas);
  for (const listener of listeners) listener();
}

export const add = (areas) => select([...selected, ...areas]);

export function toggle(areas) {
  const these = new Set(areas);
  if (areas.every((area) => selected.has(area))) {
    select([...selected].filter((area) => !these.has(area)));
  } else add(areas);
}
