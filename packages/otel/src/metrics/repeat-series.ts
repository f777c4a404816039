import type { Attributes } from '@callsight/core';
import { type Instrument, OVERFLOW } from './histogram.ts';

export const REPEATED_QUERIES: Instrument = {
  name: 'callsight.repeated_queries',
  description: 'Requests and jobs that ran one query many times.',
  unit: '{request}',
};

const MAX_TOP_SPANS = 500;
const MAX_QUERIES_OF_ONE = 20;
const MAX_QUERIES = 1000;
const OTHER = '_OTHER';

export interface RepeatCounter {
  readonly attributes: Attributes;
  count: number;
}

/** The series of {@link REPEATED_QUERIES}. Past a cap a request is still counted, without its query or its name. */
export class RepeatSeries {
  readonly all: RepeatCounter[] = [];
  readonly #byTopSpan = new Map<string, Map<string, RepeatCounter>>();
  #queries = 0;
  #overflow: RepeatCounter | undefined;

  /** The texts must be redacted and of bounded length. */
  counterFor(name: string, route: string | undefined, query: string): RepeatCounter {
    const key = `${name}\n${route ?? ''}`;
    let byQuery = this.#byTopSpan.get(key);
    if (byQuery === undefined) {
      if (this.#byTopSpan.size >= MAX_TOP_SPANS) {
        this.#overflow ??= this.#add(OVERFLOW);
        return this.#overflow;
      }
      byQuery = new Map();
      this.#byTopSpan.set(key, byQuery);
    }
    const fits = byQuery.has(query) || (byQuery.size < MAX_QUERIES_OF_ONE && this.#queries < MAX_QUERIES);
    const label = fits ? query : OTHER;
    let counter = byQuery.get(label);
    if (counter === undefined) {
      counter = this.#add({
        'span.name': name,
        ...(route && { 'http.route': route }),
        'callsight.repeats.query': label,
      });
      byQuery.set(label, counter);
      if (fits) this.#queries++;
    }
    return counter;
  }

  #add(attributes: Attributes): RepeatCounter {
    const counter = { attributes, count: 0 };
    this.all.push(counter);
    return counter;
  }
}
