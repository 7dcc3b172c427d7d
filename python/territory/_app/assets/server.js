// The server holds the work. The page asks it for changes, and shows the state that comes back.

const token = new URLSearchParams(location.search).get("token");
const listeners = [];
let queue = Promise.resolve();

export let state = {};
export let scene = null; // the map's data, once there is a plan

export class Refusal extends Error {}
export class Gone extends Refusal {}

/** `listener(earlier)` is called whenever `state` is new. */
export const onState = (listener) => listeners.push(listener);

export async function request(path, query = {}, body = undefined) {
  const sent =
    body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  const address = `/api/${path}?${new URLSearchParams({ ...query, token })}`;
  const response = await fetch(address, body ? { method: "POST", ...sent } : {}).catch(() => {
    throw new Gone("The app no longer runs. Your work is saved: start it again to go on.");
  });
  if (response.ok) return response;
  if (response.status === 409) await adopt(await ask("state"));
  throw new Refusal((await response.json()).error);
}

export const ask = async (...parts) => (await request(...parts)).json();

export const refresh = () => inTurn(() => ask("state", { seen: state.job?.seen ?? "" }));

export const change = (path, body = {}) =>
  inTurn(() => ask(path, { revision: state.revision }, body));

// One at a time, so that quick clicks arrive in order and no late answer hides a newer one.
async function inTurn(fetchState) {
  const done = queue.then(fetchState).then(adopt);
  queue = done.catch(() => {});
  await done; // `done` counts as handled, so only a promise of its own lets a refusal show
}

async function adopt(next) {
  if (next.scene && next.scene !== scene?.key) scene = await ask("scene");
  const earlier = state;
  state = next;
  for (const listener of listeners) listener(earlier);
}
