import { unsliced } from './unsliced.ts';

const MAX_TEXTS = 8;
/** A shorter text is quick to work on, and a longer one is not worth keeping. */
const [SHORTEST, LONGEST] = [256, 16_384];

/**
 * Gives what `make` gave for a long text that has come lately, and nothing for a new one. In an outage every failure has
 * the same stack, and comparing it with a few others is quicker than hashing it.
 */
export function whenRepeated<T>(make: (text: string) => T): (text: string) => T | undefined {
  const latest: { readonly text: string; made: T | undefined }[] = [];
  return (text) => {
    if (text.length < SHORTEST || text.length > LONGEST) return undefined;
    for (const known of latest) {
      if (known.text !== text) continue;
      known.made ??= make(known.text);
      return known.made;
    }
    if (latest.push({ text: unsliced(text), made: undefined }) > MAX_TEXTS) latest.shift();
    return undefined;
  };
}
