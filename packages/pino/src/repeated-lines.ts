// In an outage, the lines about calls differ only in their time, duration and ids. Comparing the rest of a line with
// that of an earlier one is much quicker than reading it back, and holds whatever the logger has done to it.
import { redactionInForce } from '@callsight/core/internal';
import type { LineContent, LineFacts, LineLevel } from './to-record.ts';

const MAX_LINES = 16;
const DURATION = 'duration_ms';

interface Known {
  readonly level: LineLevel;
  /** The text between the time and the duration, and that after the duration. */
  readonly before: string;
  readonly after: string;
  readonly content: LineContent;
}

export class RepeatedLines {
  /** Newest first. */
  #known: Known[] = [];
  #redaction: unknown;

  /** What `read` gives for a line about a call. `line` is without its ids. */
  contentOf(line: string, { level, time, call }: LineFacts, read: () => LineContent): LineContent {
    const duration = call?.fields[DURATION];
    const [head, field] = [`${level.text}${time}`, `"${DURATION}":${duration}`];
    const at = line.startsWith(head) ? line.indexOf(field, head.length) : -1;
    if (at < 0) return read();
    if (this.#redaction !== redactionInForce()) [this.#known, this.#redaction] = [[], redactionInForce()];
    const [before, after] = [line.slice(head.length, at), line.slice(at + field.length)];
    for (const known of this.#known) {
      if (known.after !== after || known.before !== before || known.level !== level) continue;
      const attributes = { ...known.content.attributes };
      attributes[DURATION] = duration;
      return { ...known.content, attributes };
    }
    const content = read();
    // The text may have been found in another field, or be only the start of a number.
    if (content.attributes[DURATION] === duration && /^[,}]/.test(after) && !after.includes(`"${DURATION}":`)) {
      const copy = { ...content, attributes: { ...content.attributes } };
      this.#known = [{ level, before, after, content: copy }, ...this.#known.slice(0, MAX_LINES - 1)];
    }
    return content;
  }
}
