// The last step before data leaves for the page. Core has redacted its own calls, but not other instrumentations' spans.
import { sep } from 'node:path';
import { isSecret, REDACTED, redactText, safeText } from '@callsight/core/internal';
import { type Fields, PAGE_SIZE, type Paged } from '../protocol.ts';
import { MAX_NAME } from '../stores/entries.ts';

export interface ListQuery {
  readonly search: string;
  readonly page: number;
}

export function cleanName(name: string): string {
  return safeText(name, MAX_NAME);
}

/** The name of an HTTP span with the path, or for a client the address, in place of a route. */
export function withTarget(method: string, attribute: (key: string) => string | undefined): string {
  const target = attribute('url.full')?.replace(/[?#].*/s, '') ?? attribute('url.path');
  return cleanName(target ? `${method} ${target}` : method);
}

/** A file from its package on, or else from the app's `folder`. */
export function shortPath(file: string, folder: string): string {
  const inApp = file.startsWith(folder + sep) ? file.slice(folder.length + 1) : file;
  return inApp.replace(/^(?:.*[\\/])?node_modules[\\/]/s, '');
}

export function cleanFields(fields: Fields): Fields {
  return fields.map(([key, value]) => {
    // A flattened key is secret if any object on the way to it was.
    if (isSecret(key, value) || key.split('.').some((part) => isSecret(part, value))) return [cleanName(key), REDACTED];
    return [cleanName(key), typeof value === 'string' ? redactText(value) : value];
  });
}

/** Whether `text` holds every word of `search`, in any case. */
export function matcher(search: string): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return () => true;
  return (text) => {
    const lower = text.toLowerCase();
    return words.every((word) => lower.includes(word));
  };
}

/** Makes rows for one page only, so that an answer costs the app the same however long the list is. */
export function paged<Item, Row>(items: readonly Item[], wanted: number, toRow: (item: Item) => Row): Paged<Row> {
  const page = Math.max(0, Math.min(wanted, Math.ceil(items.length / PAGE_SIZE) - 1));
  return { rows: items.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map(toRow), page, matching: items.length };
}

/** `compute`, run once for each object. */
export function remembered<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}
