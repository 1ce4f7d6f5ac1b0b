import { ask } from './api.js';
import { h, patch } from './dom.js';
import { acceptDrops } from './files.js';
import { finishPage } from './finish.js';
import { keepLooking } from './follow.js';
import { banners, header, toast, travel } from './frame.js';
import { overviewPage } from './overview.js';
import { keepUp, refresh } from './project.js';
import { schoolPage } from './school/page.js';
import { isTyping } from './school/cell.js';
import { startPage } from './start.js';
import { app, complain, redraw } from './state.js';
import { timetablePage } from './timetable/page.js';
import { speak } from './words.js';

function page() {
  const { view, route, start } = app;
  if (!route.id) return start && startPage(start);
  if (!view) return null;
  if (!view.school) return overviewPage(view);
  switch (route.page) {
    case 'school': return schoolPage(view.school);
    case 'timetable': return timetablePage(view, view.school);
    case 'finish': return finishPage(view, view.school);
    default: return overviewPage(view);
  }
}

app.draw = () => patch(/** @type {Element} */ (document.getElementById('app')), [
  header(), h('div.banners', {}, banners()),
  h('main', { key: `${app.route.id}/${app.route.page}`, inert: app.offline }, page()), toast(), app.dialog?.(),
]);

async function followRoute() {
  const [id = '', page = '', tab = ''] = location.hash.slice(1).split('/');
  const another = id !== app.route.id || !app.view;
  Object.assign(app, { route: { id, page, tab }, dialog: null, toast: null, view: another ? null : app.view });
  redraw();
  try {
    if (!id) app.start = await ask('start');
    else if (another) await refresh();
  } catch (error) {
    history.replaceState(null, '', '/');
    app.route = { id: '', page: '', tab: '' };
    complain(error);
  }
  redraw();
}

addEventListener('keydown', (event) => {
  const key = event.key.toLowerCase();
  // While a field holds new text, undo is that field's own.
  if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key) || !app.view || app.dialog || isTyping(event.target)) return;
  event.preventDefault();
  travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
});

/** @type {import('./types.js').Start} */
const start = await ask('start');
app.start = start;
const arriving = new URLSearchParams(location.search).has('key');
speak((arriving && start.givenLanguage) || start.language || start.givenLanguage || navigator.language);
// The cookie has the key now, and the address is shown and bookmarked without it.
if (arriving) history.replaceState(null, '', `/${location.hash || (start.opened && `#${start.opened}/overview/`)}`);
addEventListener('hashchange', followRoute);
acceptDrops();
keepLooking();
await followRoute();
keepUp();
