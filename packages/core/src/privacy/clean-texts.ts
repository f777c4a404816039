// Most texts that are redacted come again and again, and hold no secret: keys, routes, statements, a client's name.
import { state } from '../runtime/state.ts';
import { unsliced } from '../runtime/unsliced.ts';

const MAX_TEXTS = 1000;
const MAX_LENGTH = 256;

/** `redact`, with a memory of the short texts in which it has found nothing under the present settings. */
export function skippingClean(redact: (text: string) => string): (text: string) => string {
  const clean = new Set<string>();
  let redaction = state.redaction;
  return (text) => {
    if (text.length > MAX_LENGTH) return redact(text);
    if (redaction !== state.redaction) {
      clean.clear();
      redaction = state.redaction;
    }
    if (clean.has(text)) return text;
    const answer = redact(text);
    if (answer !== text) return answer;
    if (clean.size >= MAX_TEXTS) clean.clear();
    clean.add(unsliced(text));
    return text;
  };
}
