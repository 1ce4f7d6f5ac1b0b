/** @import { Text } from './types.js' */
import { language } from './words.js';

/** What the server refused, or with status 0, that it did not answer. */
export class Refusal extends Error {
  /** @param {number} status @param {Text[]} causes */
  constructor(status, causes) {
    super(causes[0]?.en);
    this.status = status;
    this.causes = causes;
  }
}

const gone = [{ en: 'horario is not running, so that was not done.', es: 'horario no está en marcha, así que no se hizo.' }];

/** @typedef {Record<string, string | number>} Params */

/** @param {string} path @param {Params} [params] */
export function address(path, params = {}) {
  const query = new URLSearchParams(Object.entries({ ...params, lang: language }).map(([name, value]) => [name, String(value)]));
  return `/api/${path}?${query}`;
}

/**
 * Asks the server, with GET if there is no body. A Blob is sent as it is, and anything else as JSON.
 * @template T @param {string} path @param {unknown} [body] @param {Params} [params] @returns {Promise<T>}
 */
export async function ask(path, body, params) {
  const sent = body instanceof Blob || body === undefined ? body : JSON.stringify(body);
  // A small change is delivered even if its tab closes first.
  const keepalive = typeof sent === 'string' && sent.length < 8000;
  const response = await fetch(address(path, params), { method: sent === undefined ? 'GET' : 'POST', body: sent, keepalive })
    .catch(() => null);
  const answer = await response?.json().catch(() => null);
  if (!response || !answer) throw new Refusal(0, gone);
  if (!response.ok) throw new Refusal(response.status, answer.errors);
  return answer;
}
