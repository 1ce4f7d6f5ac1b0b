// A file that is chosen or dropped in the browser comes with no path, so the server cannot watch it. Chrome and Edge
// give a handle instead, by which this notices when another program saves the file. It only ever reads. The browser
// allows that only while the page holds the very handle, so storing one for after a reload would be of no use.

/** @import { Chosen } from './files.js' */
import { app, redraw } from './state.js';

const lookEvery = 1000;

/** @type {Map<string, { handle?: FileSystemFileHandle, modified: number, newer?: Chosen }>} By project. */
const followed = new Map();

/** The newer file of the open project, if one has been noticed. */
export const noticed = () => followed.get(app.route.id)?.newer;

/** Records that the user has seen a project's file as it is now. @param {string} id @param {Chosen} chosen */
export function follow(id, { file, handle }) {
  followed.set(id, { handle, modified: file.lastModified });
  redraw();
}

export function keepLooking() {
  setInterval(async () => {
    const own = followed.get(app.route.id);
    const file = await own?.handle?.getFile().catch(() => null); // it may be gone, or be being written
    if (!own || !file || file.lastModified === own.modified) return;
    Object.assign(own, { modified: file.lastModified, newer: { file, handle: own.handle } });
    redraw();
  }, lookEvery);
}
