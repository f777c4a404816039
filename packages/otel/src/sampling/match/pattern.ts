import { routeSpellings } from './route-spellings.ts';

/** A whole path segment that is written `:id`, `{id}` or `[id]`. */
const PARAMETER = /(?<=\/)(?::[A-Za-z_][\w-]*|\{[\w-]+\}|\[[\w-]+\])(?=\/|$)/;

/** What stands between two `*`s: pieces of text, with one path segment between each two. */
type Part = readonly string[];

/** Where `part` ends if it fits `name` at `start`, or else -1. */
function endOf(part: Part, name: string, start: number): number {
  let position = start;
  for (let index = 0; index < part.length; index++) {
    if (index > 0) {
      const slash = name.indexOf('/', position);
      const end = slash < 0 ? name.length : slash;
      if (end === position) return -1;
      position = end;
    }
    const text = part[index] as string;
    if (!name.startsWith(text, position)) return -1;
    position += text.length;
  }
  return position;
}

/** Where `part` ends at the first place from `from` on at which it fits, or else -1. */
function search(part: Part, name: string, from: number, toTheEnd: boolean): number {
  const head = part[0] as string;
  if (toTheEnd && part.length === 1) return name.length - head.length >= from && name.endsWith(head) ? name.length : -1;
  for (let start = name.indexOf(head, from); start >= 0; start = name.indexOf(head, start + 1)) {
    const end = endOf(part, name, start);
    if (toTheEnd ? end === name.length : end >= 0) return end;
  }
  return -1;
}

function fits(parts: readonly Part[], name: string): boolean {
  let position = endOf(parts[0] as Part, name, 0);
  for (let index = 1; index < parts.length && position >= 0; index++)
    position = search(parts[index] as Part, name, position, index === parts.length - 1);
  return position === name.length;
}

/** A whole text in which `*` stands for any run of characters. It never goes back, so no pattern can stall a request. */
export class Pattern {
  readonly #spellings: readonly (readonly Part[])[];

  /** With `routes`, a parameter such as `:id` stands for one path segment, and may be optional. */
  constructor(text: string, routes: boolean) {
    this.#spellings = (routes ? routeSpellings(text) : [text]).map((one) =>
      one.split('*').map((part) => (routes ? part.split(PARAMETER) : [part])),
    );
  }

  fits(name: string): boolean {
    for (const parts of this.#spellings) if (fits(parts, name)) return true;
    return false;
  }
}
