import { libraries } from './libraries.ts';
import type { SourceMap } from './source-maps.ts';

/** Text to put at an offset of the original. A rewrite is no more than a list of these, in order. */
export type Insertion = readonly [offset: number, text: string];

/** Collects text around ranges. Of two ranges that share an end, the one that is given first is the outer. */
export class Wraps {
  readonly #openings: Insertion[] = [];
  readonly #closings: Insertion[] = [];

  add(start: number, end: number, before: string, after: string): void {
    this.#openings.push([start, start === end ? before + after : before]);
    if (start !== end) this.#closings.push([end, after]);
  }

  insertions(): Insertion[] {
    return [...this.#closings.toReversed(), ...this.#openings]
      .filter(([, text]) => text !== '')
      .sort(([a], [b]) => a - b);
  }
}

export function insert(code: string, insertions: readonly Insertion[]): string {
  const parts: string[] = [];
  let from = 0;
  for (const [offset, text] of insertions) {
    parts.push(code.slice(from, offset), text);
    from = offset;
  }
  return parts.join('') + code.slice(from);
}

/** Maps what {@link insert} gives to `code`, which it calls `source`. */
export function mapInsertions(code: string, insertions: readonly Insertion[], source: string): SourceMap {
  const text = new (libraries().MagicString)(code);
  for (const [offset, inserted] of insertions) text.appendLeft(offset, inserted);
  const { mappings } = text.generateMap({ hires: 'boundary' });
  return { version: 3, sources: [source], sourcesContent: [code], names: [], mappings };
}
