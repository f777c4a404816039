// Lets rewritten code find the runtime.
import { reportFault } from '../diagnostics/notice.ts';
import { enterFormat1 } from './format-1.ts';
import { INLINE_GLOBAL, INLINE_GLOBAL_1, type InlineRow, type InlineTable } from './inline-contract.ts';
import { InlineSite } from './inline-site.ts';

/** By the list in which a module keeps its sites. */
const tables = new WeakMap<object, InlineTable>();

/** Makes the site of a function on its first call, and puts it in its module's list. */
function loadSite(sites: (InlineSite | undefined)[], index: number, json: string): InlineSite | undefined {
  try {
    if (!tables.has(sites)) tables.set(sites, JSON.parse(json));
    const { files, rows } = tables.get(sites) as InlineTable;
    // A list with gaps would be slow to read.
    while (sites.length < rows.length) sites.push(undefined);
    const row = rows[index] as InlineRow;
    sites[index] = InlineSite.of(row, files[row[2]] as string);
  } catch (error) {
    // Where the stack has run out, the next call tries again.
    if (!(error instanceof RangeError)) reportFault('starting a call', error);
  }
  return sites[index];
}

/** `revision` goes up with each change to the runtime that an older copy in the same process must not undo. */
function publish(name: string, entry: object, revision: number): void {
  const present: { revision?: number } | undefined = Reflect.get(globalThis, name);
  if ((present?.revision ?? 0) >= revision) return;
  Reflect.defineProperty(globalThis, name, { value: Object.assign(entry, { revision }), configurable: true });
}

/** Of several copies of callsight, the first of the latest revision serves all. */
export function publishInlineRuntime(): void {
  publish(INLINE_GLOBAL, loadSite, 1);
  publish(INLINE_GLOBAL_1, enterFormat1, 2);
}
