// A file that is chosen or dropped in the browser comes with no path, so the server cannot watch it. Chrome and Edge
// give a handle instead, which this keeps, to notice when another program saves the file. It only ever reads.

/** @import { Chosen } from './files.js' */
import { app, redraw } from './state.js';

/** @typedef {{ handle: FileSystemFileHandle, modified: number }} Followed */

const lookEvery = 1500;

/** The newer file of the open project, if one has been noticed. */
export const noticed = { id: '', chosen: /** @type {Chosen | null} */ (null) };

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const settled = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function shelf(mode) {
  if (!database) {
    const opening = indexedDB.open('horario');
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    database = settled(opening);
  }
  return (await database).transaction('files', mode).objectStore('files');
}

/** Records that the user has seen a project's file as it is now. @param {string} id @param {Chosen} chosen */
export async function follow(id, { file, handle }) {
  noticed.chosen = null;
  redraw();
  try {
    const files = await shelf('readwrite');
    await (handle ? settled(files.put({ handle, modified: file.lastModified }, id)) : settled(files.delete(id)));
  } catch {
    // A browser that stores nothing notices nothing.
  }
}

export function keepLooking() {
  setInterval(async () => {
    const { id } = app.route;
    try {
      /** @type {Followed | undefined} */
      const followed = await settled((await shelf('readonly')).get(id));
      const file = await followed?.handle.getFile();
      const chosen = file && file.lastModified !== followed?.modified ? { file, handle: followed?.handle } : null;
      if (chosen?.file.lastModified === noticed.chosen?.file.lastModified) return;
      Object.assign(noticed, { id, chosen });
      redraw();
    } catch {
      // The file is gone or is being written, or the browser no longer allows it to be read.
    }
  }, lookEvery);
}
