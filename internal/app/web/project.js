// Keeps this tab's view of a project in step with the server, which saves each change before it answers.

/** @import { Pulse, View } from './types.js' */
/** @import { Params } from './api.js' */
import { ask, Refusal } from './api.js';
import { app, complain, notify, redraw } from './state.js';
import { sentence } from './words.js';

const tab = crypto.randomUUID();
const idlePulse = 1000;
const searchPulse = 250;

/** @type {((view: View, before: View | null) => void)[]} Each is called when the view has been replaced. */
export const watchers = [];

/** @type {Promise<unknown>} Requests for views go one at a time, so that an old answer never follows a new one. */
let queue = Promise.resolve();

/** @param {() => Promise<View>} request */
function enqueue(request) {
  const answered = queue.then(request).then((view) => {
    const before = app.view;
    if (view.id !== app.route.id) return view;
    app.view = view;
    for (const watch of watchers) watch(view, before);
    return view;
  }).finally(redraw);
  queue = answered.catch(() => {});
  return answered;
}

export function refresh() {
  const { id } = app.route;
  return enqueue(() => ask(`projects/${id}`));
}

/**
 * Makes a change, and throws if it is refused. `seen` is the revision that the user was looking at.
 * @param {string} action @param {unknown} [body] @param {Params} [params]
 */
export async function send(action, body = {}, params = {}) {
  const { id } = app.route;
  const all = { tab, seen: app.view?.revision ?? 0, ...params };
  app.pending++;
  app.toast = null;
  redraw();
  try {
    const view = await enqueue(() => ask(`projects/${id}/${action}`, body, all));
    notify((view.notes ?? []).map(sentence));
    return view;
  } catch (error) {
    if (error instanceof Refusal && error.status === 409) await refresh();
    throw error;
  } finally {
    app.pending--;
    redraw();
  }
}

/**
 * Makes a change, and says why if it is refused.
 * @param {string} action @param {unknown} [body] @param {Params} [params] @returns {Promise<View | null>}
 */
export const change = (action, body, params) => send(action, body, params).catch((error) => (complain(error), null));

/** Asks about the project, once the changes that are on their way have arrived. @template T @param {string} action @param {unknown} [body] @returns {Promise<T>} */
export const inquire = (action, body) => queue.then(() => ask(`projects/${app.route.id}/${action}`, body));

/** Notices a search's progress, another tab's change, a change to the user's file, and the program's end. */
export async function keepUp() {
  for (;;) {
    await new Promise((wake) => setTimeout(wake, app.view?.search ? searchPulse : idlePulse));
    const wasOffline = app.offline;
    try {
      await takePulse();
      app.offline = false;
    } catch (error) {
      app.offline = error instanceof Refusal && error.status === 0;
      if (error instanceof Refusal && error.status === 404) location.hash = '';
    }
    if (app.offline !== wasOffline) redraw();
  }
}

/** A search's figures are shown at each pulse, but its timetable less often: this is when it last was. */
let drawn = { at: 0, updates: 0 };

async function takePulse() {
  const view = app.view;
  if (!view) return void (await ask('start'));
  /** @type {Pulse} */
  const pulse = await inquire('pulse');
  if (view !== app.view || app.pending > 0) return;
  const stale = pulse.search && pulse.search.updates !== drawn.updates && Date.now() - drawn.at > idlePulse;
  if (pulse.revision !== view.revision || pulse.fileChanged !== view.fileChanged || Boolean(pulse.search) !== Boolean(view.search) || stale) {
    await refresh();
    drawn = { at: Date.now(), updates: pulse.search?.updates ?? 0 };
  } else if (pulse.search) {
    view.search = pulse.search;
    redraw();
  }
}
