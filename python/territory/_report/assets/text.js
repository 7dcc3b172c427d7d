// Numbers and users' words on a page. Nothing here reads a string as markup.

export const number = (value) =>
  value.toLocaleString(
    "en-US",
    Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 },
  );

export const counted = (count, one, many = `${one}s`) =>
  `${number(count)} ${count === 1 ? one : many}`;

export const byId = (id) => document.getElementById(id);

/** A new element. Strings among the children become text, and false or null are left out. */
export function element(tag, { style = {}, ...properties } = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const [name, value] of Object.entries(style)) made.style.setProperty(name, value);
  made.append(...children.flat().filter((child) => child !== false && child != null));
  return made;
}
