// Lets rewritten code find the runtime.
import { reportFault } from '../diagnostics/notice.ts';
import { enterFormat1 } from './format-1.ts';
import { INLINE_GLOBAL, INLINE_GLOBAL_1, type InlineTable } from './inline-contract.ts';
import { InlineSite } from './inline-site.ts';

/**
 * Gives the loader of a module the site of each of its functions, as `s0`, `s1` and so on, and returns one of them.
 * They are on its prototype, where the optimiser takes them for constants.
 */
function loadSites(loader: object, index: number, json: string): InlineSite | undefined {
  try {
    const { files, rows }: InlineTable = JSON.parse(json);
    const sites: Record<string, InlineSite> = Object.create(Function.prototype);
    for (const [at, row] of rows.entries()) sites[`s${at}`] = InlineSite.of(row, files[row[2]] as string);
    Object.setPrototypeOf(loader, sites);
    return sites[`s${index}`];
  } catch (error) {
    // Where the stack has run out, the next call tries again.
    if (!(error instanceof RangeError)) reportFault('starting a call', error);
    return undefined;
  }
}

/** `revision` goes up with each change to the runtime that an older copy in the same process must not undo. */
function publish(name: string, entry: object, revision: number): void {
  const present: { revision?: number } | undefined = Reflect.get(globalThis, name);
  if ((present?.revision ?? 0) >= revision) return;
  Reflect.defineProperty(globalThis, name, { value: Object.assign(entry, { revision }), configurable: true });
}

/** Of several copies of callsight, the first of the latest revision serves all. */
export function publishInlineRuntime(): void {
  publish(INLINE_GLOBAL, loadSites, 1);
  publish(INLINE_GLOBAL_1, enterFormat1, 2);
}
