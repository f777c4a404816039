import type { Site } from '@callsight/core';
import { overrideSites } from '@callsight/core/internal';
import { Pattern } from '@callsight/otel/internal';
import type { FunctionOptions } from '../model/options.ts';
import type { PlacedEntry } from '../model/settings.ts';

/** Past this many different sets of options, they are forgotten, which costs each site one more setting up. */
const MAX_OPTION_SETS = 1000;

/** Gives observed functions the options of the entries of `functions` that select them. */
export class FunctionOverrides {
  readonly #onMatch: (entry: PlacedEntry) => void;
  /** A site keeps its observers while its options are the same object, so equal options are one object. */
  readonly #optionSets = new Map<string, FunctionOptions>();
  #isOn = false;

  constructor(onMatch: (entry: PlacedEntry) => void) {
    this.#onMatch = onMatch;
  }

  /** Puts `entries` in force, from each function's next call. An empty list gives back the options in the code. */
  apply(entries: readonly PlacedEntry[]): void {
    if (entries.length === 0 && !this.#isOn) return;
    this.#isOn = entries.length > 0;
    const compiled = entries.map((entry) => ({ entry, pattern: new Pattern(entry.match, true) }));
    const overrideFor = (site: Site): FunctionOptions | undefined => {
      const { name } = site;
      const options: FunctionOptions = {};
      for (const { entry, pattern } of compiled) {
        if (!pattern.fits(name) || (entry.file && (site.file === undefined || !entry.file.has(site.file)))) continue;
        this.#onMatch(entry);
        Object.assign(options, entry.options);
      }
      return this.#intern(options);
    };
    const mayCapture = entries.some(({ options }) => options.args === 'on-error');
    overrideSites(this.#isOn ? overrideFor : undefined, mayCapture);
  }

  #intern(options: FunctionOptions): FunctionOptions | undefined {
    const keys = Object.keys(options).sort();
    if (keys.length === 0) return undefined;
    const key = JSON.stringify(options, keys);
    const known = this.#optionSets.get(key);
    if (known !== undefined) return known;
    if (this.#optionSets.size >= MAX_OPTION_SETS) this.#optionSets.clear();
    this.#optionSets.set(key, options);
    return options;
  }
}
